//! A series on an async bus.

use crate::bus::AsyncBus;
use crate::display::{Display, Series};
use crate::error::Error;
use crate::frame::Storage;
use crate::panel::Panel;

/// # Async: several partial refreshes in a row
impl<P: Panel, B: AsyncBus, S: Storage> Display<P, B, S> {
    /// The async version of [`series`](Self::series).
    ///
    /// If you cancel this call while the series keeps the high voltages on, the driver resets the
    /// controller at once, even during a refresh. The next flush then makes a full refresh.
    ///
    /// # Errors
    ///
    /// The same as for [`series`](Self::series).
    pub async fn series_async<T>(
        &mut self,
        updates: u16,
        work: impl AsyncFnOnce(&mut Series<'_, P, B, S>) -> Result<T, Error<B::Error>>,
    ) -> Result<T, Error<B::Error>> {
        self.try_series_async(updates, work).await
    }

    /// The async version of [`try_series`](Self::try_series).
    ///
    /// # Errors
    ///
    /// The same as for [`try_series`](Self::try_series).
    pub async fn try_series_async<T, E: From<Error<B::Error>>>(
        &mut self,
        updates: u16,
        work: impl AsyncFnOnce(&mut Series<'_, P, B, S>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut series = Series::new(self, updates);
        let outcome = work(&mut series).await;
        let ended = series.end_async().await;
        outcome.and_then(|value| ended.map(|()| value).map_err(E::from))
    }
}
