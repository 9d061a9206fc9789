//! Reads and raw commands.

use super::Display;
use crate::bus::{AsyncBus, BlockingBus};
use crate::driver::NoPicture;
use crate::error::Error;
use crate::panel::Panel;
use crate::read::Query;

/// # Reads and raw commands
impl<P: Panel, B: BlockingBus, S> Display<P, B, S> {
    /// Reads a value from the controller, such as its temperature.
    ///
    /// The [`read`](crate::read) module lists the queries, and has an example and the wiring that
    /// reads need. The controller stays awake afterwards.
    ///
    /// # Errors
    ///
    /// - [`Error::Unsupported`] if the controller does not have this query.
    /// - [`Error::Hal`] if the SPI device or a pin fails.
    /// - [`Error::Timeout`] if BUSY stays busy.
    pub fn read<Q: Query>(&mut self, mut query: Q) -> Result<Q::Output, Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let (mut request, mut reading) = driver.plan_reading(query.request())?;
        let reply: &mut [u8] = query.buffer().unwrap_or(&mut reading.bytes);
        driver.run(bus, &mut request, &mut NoPicture, reply)?;
        Ok(Q::answer(&reading))
    }

    /// Sends the command `opcode` with `data`, and then reads enough bytes to fill `reply`.
    ///
    /// Pass an empty `reply` if the command has none. The first raw command wakes the controller.
    /// Each further one first waits until BUSY shows that the previous command has finished.
    ///
    /// The driver cannot know what a raw command has changed. The next flush therefore resets the
    /// controller and makes a full refresh. To keep a register set during flushes, [define a
    /// panel](crate::manual::adding_a_panel) with that command in its init list.
    ///
    /// # Errors
    ///
    /// - [`Error::Unsupported`] if the command would program the OTP, which cannot be undone.
    /// - [`Error::Hal`] if the SPI device or a pin fails.
    /// - [`Error::Timeout`] if BUSY stays busy.
    #[doc(alias("send_command", "send_data", "write_register"))]
    pub fn raw_command(
        &mut self,
        opcode: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let mut command = driver.plan_raw(opcode, data, reply.len())?;
        driver
            .run(bus, &mut command, &mut NoPicture, reply)
            .map(drop)
    }
}

/// # Reads and raw commands on an async bus
impl<P: Panel, B: AsyncBus, S> Display<P, B, S> {
    /// The async version of [`read`](Self::read).
    ///
    /// # Errors
    ///
    /// The same as for [`read`](Self::read).
    pub async fn read_async<Q: Query>(
        &mut self,
        mut query: Q,
    ) -> Result<Q::Output, Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let (mut request, mut reading) = driver.plan_reading(query.request())?;
        let reply: &mut [u8] = query.buffer().unwrap_or(&mut reading.bytes);
        driver
            .run_async(bus, &mut request, &mut NoPicture, reply)
            .await?;
        Ok(Q::answer(&reading))
    }

    /// The async version of [`raw_command`](Self::raw_command).
    ///
    /// # Errors
    ///
    /// The same as for [`raw_command`](Self::raw_command).
    pub async fn raw_command_async(
        &mut self,
        opcode: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        let (mut driver, bus, _) = self.split();
        let mut command = driver.plan_raw(opcode, data, reply.len())?;
        driver
            .run_async(bus, &mut command, &mut NoPicture, reply)
            .await
            .map(drop)
    }
}
