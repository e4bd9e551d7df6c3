//! Results that a thread of their own makes one by one.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};

use crate::document::{Document, Limits};
use crate::error::{Error, Result};
use crate::ops::Workspace;

/// Called from other threads when there is something new to show.
pub type Wake = Arc<dyn Fn() + Send + Sync>;

/// Dropping the stream stops its thread.
pub struct Stream<T> {
    arriving: Option<Receiver<T>>,
    is_cancelled: Arc<AtomicBool>,
}

/// The thread's end of a stream.
pub struct Outlet<T> {
    sender: Sender<T>,
    is_cancelled: Arc<AtomicBool>,
    wake: Wake,
}

impl<T: Send + 'static> Stream<T> {
    pub fn start(wake: &Wake, work: impl FnOnce(Outlet<T>) -> Option<()> + Send + 'static) -> Self {
        let ((sender, arriving), is_cancelled, wake) = (mpsc::channel(), Arc::<AtomicBool>::default(), wake.clone());
        let outlet = Outlet { sender, is_cancelled: is_cancelled.clone(), wake: wake.clone() };
        std::thread::spawn(move || {
            work(outlet);
            wake();
        });
        Self { arriving: Some(arriving), is_cancelled }
    }

    /// Whether more may still come.
    pub fn is_working(&self) -> bool {
        self.arriving.is_some()
    }

    pub fn receive(&mut self) -> Option<T> {
        let next = self.arriving.as_ref()?.try_recv();
        self.arriving.take_if(|_| matches!(next, Err(TryRecvError::Disconnected)));
        next.ok()
    }
}

impl<T> Drop for Stream<T> {
    fn drop(&mut self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }
}

impl<T> Outlet<T> {
    /// `None` once nobody listens.
    pub fn send(&self, result: T) -> Option<()> {
        self.sender.send(result).ok().map(|()| (self.wake)())
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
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
