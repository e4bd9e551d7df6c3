//! A document with one setting changed, and nothing else touched.

use wavesmith::Order;
use wavesmith::internals::document::Document;

#[allow(dead_code, reason = "each test program uses only some")]
pub trait WithSetting: Sized + std::borrow::BorrowMut<Document> {
    fn with_seed(mut self, seed: u64) -> Self {
        self.borrow_mut().settings.seed = seed;
        self
    }

    fn with_order(mut self, order: Order) -> Self {
        self.borrow_mut().settings.order = order;
        self
    }

    fn with_seamless(mut self, seamless: bool) -> Self {
        self.borrow_mut().settings.seamless = seamless;
        self
    }

    fn with_match_sample(mut self, match_sample: bool) -> Self {
        self.borrow_mut().settings.match_sample = match_sample;
        self
    }
}

impl WithSetting for Document {}
