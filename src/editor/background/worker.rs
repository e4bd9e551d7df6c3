//! The thread that owns the session.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

use super::stream::Wake;
use crate::editor::session::{Session, View};

/// `R` is a reply: what the editor is to do once the job is done.
type Job<R> = Box<dyn FnOnce(&mut Session) -> Option<R> + Send>;

struct Request<R> {
    job: Job<R>,
    kind: JobKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum JobKind {
    Plain,
    /// Cuts short what the worker is deriving, and ends any run. The window is told at once, since tidying takes long.
    Halt,
    /// Skipped if another of the same kind waits right behind it, as happens while the pointer moves.
    Hover,
    /// Skipped like `Hover`.
    Draft,
}

pub struct Update<R> {
    pub view: View,
    pub replies: Vec<R>,
    /// How many requests are wholly dealt with.
    done: u64,
}

pub struct Worker<R> {
    requests: Option<Sender<Request<R>>>,
    updates: Receiver<Update<R>>,
    thread: Option<JoinHandle<()>>,
    is_halting: Arc<AtomicBool>,
    sent: u64,
    done: u64,
}

impl<R: Send + 'static> Worker<R> {
    pub fn start(session: Session, wake: Wake) -> Self {
        let ((requests, inbox), (outbox, updates)) = (mpsc::channel(), mpsc::channel());
        let publish = move |update| {
            // The editor is gone if this fails, and the closed inbox ends the thread.
            let _ = outbox.send(update);
            wake();
        };
        let is_halting = session.engine.is_halting.clone();
        let thread = std::thread::spawn(move || serve(session, &inbox, publish));
        Self { requests: Some(requests), updates, thread: Some(thread), is_halting, sent: 0, done: 0 }
    }

    pub fn ask(&mut self, kind: JobKind, job: impl FnOnce(&mut Session) -> Option<R> + Send + 'static) {
        self.is_halting.fetch_or(kind == JobKind::Halt, Ordering::Relaxed);
        let request = Request { job: Box::new(job), kind };
        self.sent += u64::from(self.requests.as_ref().is_some_and(|requests| requests.send(request).is_ok()));
    }

    pub fn send(&mut self, job: impl FnOnce(&mut Session) + Send + 'static) {
        self.send_as(JobKind::Plain, job);
    }

    pub fn send_as(&mut self, kind: JobKind, job: impl FnOnce(&mut Session) + Send + 'static) {
        self.ask(kind, |session| {
            job(session);
            None
        });
    }

    pub fn receive(&mut self) -> Option<Update<R>> {
        self.updates.try_recv().ok().inspect(|update| self.done = update.done)
    }

    pub fn is_busy(&self) -> bool {
        self.done < self.sent
    }

    pub fn has_died(&self) -> bool {
        self.thread.as_ref().is_some_and(JoinHandle::is_finished)
    }
}

/// Waits for all requests, so that a save is never cut short by closing the window.
impl<R> Drop for Worker<R> {
    fn drop(&mut self) {
        self.requests = None;
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}

fn serve<R>(mut session: Session, inbox: &Receiver<Request<R>>, publish: impl Fn(Update<R>)) {
    /// From this many cells on, deriving the overlays takes long enough to show the picture first.
    const LARGE: usize = 1 << 17;
    let mut done = 0;
    loop {
        let mut requests = match inbox.recv_timeout(session.time_to_tick().unwrap_or(Duration::MAX)) {
            Ok(first) => std::iter::once(first).chain(inbox.try_iter()).collect(),
            Err(RecvTimeoutError::Timeout) => VecDeque::new(),
            Err(RecvTimeoutError::Disconnected) => return,
        };
        let (count, mut replies, was_playing) = (requests.len() as u64, Vec::new(), session.pace().is_some());
        while let Some(Request { job, kind }) = requests.pop_front() {
            if kind == JobKind::Halt {
                session.engine.is_halting.store(false, Ordering::Relaxed);
            }
            if kind == JobKind::Halt && session.pace().is_some() {
                publish(Update { view: View { pace: None, ..session.quick_view() }, replies: Vec::new(), done });
            }
            let is_replaceable = matches!(kind, JobKind::Hover | JobKind::Draft);
            if !is_replaceable || requests.front().is_none_or(|next| next.kind != kind) {
                replies.extend(job(&mut session));
            }
        }
        session.tick();
        if was_playing && session.pace().is_none() && session.document().size().volume() >= LARGE {
            publish(Update { view: session.quick_view(), replies: Vec::new(), done });
        }
        done += count;
        publish(Update { view: session.view(), replies, done });
    }
}
