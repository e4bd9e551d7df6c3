//! The thread that owns the session.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

use super::stream::Wake;
use crate::editor::session::gestures::Session;
use crate::editor::session::view::View;

/// `R` is a reply: what the editor is to do once the job is done.
type Job<R> = Box<dyn FnOnce(&mut Session) -> Option<R> + Send>;

struct Request<R> {
    job: Job<R>,
    /// Pointless once another such request waits right behind it, like all but the latest of a pointer's moves.
    replaceable: Option<Replaceable>,
    /// It ends any generating, which the window is told before the result is tidied.
    halts: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Replaceable {
    Hover,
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

    pub fn ask(&mut self, job: impl FnOnce(&mut Session) -> Option<R> + Send + 'static) {
        self.request(Request { job: Box::new(job), replaceable: None, halts: false });
    }

    pub fn send(&mut self, job: impl FnOnce(&mut Session) + Send + 'static) {
        self.request(Request { job: without_reply(job), replaceable: None, halts: false });
    }

    pub fn halt(&mut self, job: impl FnOnce(&mut Session) + Send + 'static) {
        self.is_halting.store(true, Ordering::Relaxed);
        self.request(Request { job: without_reply(job), replaceable: None, halts: true });
    }

    pub fn send_replaceable(&mut self, kind: Replaceable, job: impl FnOnce(&mut Session) + Send + 'static) {
        self.request(Request { job: without_reply(job), replaceable: Some(kind), halts: false });
    }

    fn request(&mut self, request: Request<R>) {
        self.sent += u64::from(self.requests.as_ref().is_some_and(|requests| requests.send(request).is_ok()));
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

/// Waits for what was asked, so that a save is never cut short by closing the window.
impl<R> Drop for Worker<R> {
    fn drop(&mut self) {
        self.requests = None;
        self.thread.take().map(JoinHandle::join);
    }
}

fn without_reply<R>(job: impl FnOnce(&mut Session) + Send + 'static) -> Job<R> {
    Box::new(|session| {
        job(session);
        None
    })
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
        while let Some(Request { job, replaceable, halts }) = requests.pop_front() {
            if halts {
                session.engine.is_halting.store(false, Ordering::Relaxed);
            }
            if halts && session.pace().is_some() {
                publish(Update { view: View { pace: None, ..session.quick_view() }, replies: Vec::new(), done });
            }
            if replaceable.is_none() || requests.front().is_none_or(|next| next.replaceable != replaceable) {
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
