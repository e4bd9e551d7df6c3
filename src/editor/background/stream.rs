//! A thread that sends its results to the window one by one.

use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::sync::{Arc, Weak};

use crate::document::{Document, Limits};
use crate::error::{Error, Result};
use crate::ops::Workspace;

/// Called from other threads when there is something new to show.
pub type Wake = Arc<dyn Fn() + Send + Sync>;

/// Dropping the stream stops its thread.
pub struct Stream<T> {
    arriving: Option<Receiver<T>>,
    /// The thread holds a weak reference to this, and so can tell when the stream is gone.
    _alive: Arc<()>,
}

pub struct StreamSender<T> {
    sender: Sender<T>,
    stream_alive: Weak<()>,
    wake: Wake,
}

impl<T: Send + 'static> Stream<T> {
    pub fn start(wake: &Wake, work: impl FnOnce(StreamSender<T>) -> Option<()> + Send + 'static) -> Self {
        let ((sender, arriving), alive, wake) = (mpsc::channel(), Arc::new(()), wake.clone());
        let sender = StreamSender { sender, stream_alive: Arc::downgrade(&alive), wake: wake.clone() };
        std::thread::spawn(move || {
            work(sender);
            wake();
        });
        Self { arriving: Some(arriving), _alive: alive }
    }

    /// Whether more results may still come.
    pub fn is_working(&self) -> bool {
        self.arriving.is_some()
    }

    pub fn receive(&mut self) -> Option<T> {
        let next = self.arriving.as_ref()?.try_recv();
        if matches!(next, Err(TryRecvError::Disconnected)) {
            self.arriving = None;
        }
        next.ok()
    }
}

impl<T> StreamSender<T> {
    /// Returns `None` once the stream is dropped.
    pub fn send(&self, result: T) -> Option<()> {
        self.sender.send(result).ok()?;
        (self.wake)();
        Some(())
    }

    pub fn is_cancelled(&self) -> bool {
        self.stream_alive.strong_count() == 0
    }

    /// Fills the canvas with a timeline to replay, unless the stream is dropped first.
    pub fn fill(&self, workspace: &mut Workspace, limits: Limits) -> Result<Document> {
        workspace.generate(|run| {
            run.start_recording();
            run.finish(limits, |_| if self.is_cancelled() { Err(Error::Cancelled) } else { Ok(()) })
        })?;
        Ok(workspace.document().clone())
    }
}
