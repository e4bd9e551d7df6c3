//! The thread that owns the session.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

use super::{Editor, Session, View, Wake};

/// Something for the editor to do on its own thread, once a job has been done.
pub(super) type Reply = Box<dyn FnOnce(&mut Editor) + Send>;
type Job = Box<dyn FnOnce(&mut Session) -> Option<Reply> + Send>;

struct Request {
    job: Job,
    /// Pointless once another such request waits right behind it, like all but the latest of a pointer's moves.
    fleeting: Option<Fleeting>,
    /// It ends any generating, which the window is told before the result is tidied.
    halts: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fleeting {
    Hover,
    Draft,
}

pub(super) struct Update {
    pub view: View,
    pub replies: Vec<Reply>,
    /// How many requests are wholly dealt with.
    done: u64,
}

pub(super) struct Worker {
    requests: Option<Sender<Request>>,
    updates: Receiver<Update>,
    thread: Option<JoinHandle<()>>,
    is_halting: Arc<AtomicBool>,
    sent: u64,
    done: u64,
}

impl Worker {
    pub fn start(session: Session, wake: Wake) -> Self {
        let ((requests, inbox), (outbox, updates)) = (mpsc::channel(), mpsc::channel());
        let publish = move |update| {
            // The editor is gone if this fails, and the closed inbox ends the thread.
            let _ = outbox.send(update);
            wake();
        };
        let is_halting = session.is_halting.clone();
        let thread = std::thread::spawn(move || serve(session, &inbox, publish));
        Self { requests: Some(requests), updates, thread: Some(thread), is_halting, sent: 0, done: 0 }
    }

    pub fn ask(&mut self, job: impl FnOnce(&mut Session) -> Option<Reply> + Send + 'static) {
        self.request(Request { job: Box::new(job), fleeting: None, halts: false });
    }

    pub fn send(&mut self, job: impl FnOnce(&mut Session) + Send + 'static) {
        self.request(Request { job: without_reply(job), fleeting: None, halts: false });
    }

    pub fn halt(&mut self, job: impl FnOnce(&mut Session) + Send + 'static) {
        self.is_halting.store(true, Ordering::Relaxed);
        self.request(Request { job: without_reply(job), fleeting: None, halts: true });
    }

    pub fn send_fleeting(&mut self, kind: Fleeting, job: impl FnOnce(&mut Session) + Send + 'static) {
        self.request(Request { job: without_reply(job), fleeting: Some(kind), halts: false });
    }

    fn request(&mut self, request: Request) {
        self.sent += u64::from(self.requests.as_ref().is_some_and(|requests| requests.send(request).is_ok()));
    }

    pub fn receive(&mut self) -> Option<Update> {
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
impl Drop for Worker {
    fn drop(&mut self) {
        self.requests = None;
        self.thread.take().map(JoinHandle::join);
    }
}

fn without_reply(job: impl FnOnce(&mut Session) + Send + 'static) -> Job {
    Box::new(|session| {
        job(session);
        None
    })
}

fn serve(mut session: Session, inbox: &Receiver<Request>, publish: impl Fn(Update)) {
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
        while let Some(Request { job, fleeting, halts }) = requests.pop_front() {
            if halts {
                session.is_halting.store(false, Ordering::Relaxed);
            }
            if halts && session.pace().is_some() {
                publish(Update { view: View { pace: None, ..session.glance() }, replies: Vec::new(), done });
            }
            if fleeting.is_none() || requests.front().is_none_or(|next| next.fleeting != fleeting) {
                replies.extend(job(&mut session));
            }
        }
        session.tick();
        if was_playing && session.pace().is_none() && session.document().size.volume() >= LARGE {
            publish(Update { view: session.glance(), replies: Vec::new(), done });
        }
        done += count;
        publish(Update { view: session.view(), replies, done });
    }
}
