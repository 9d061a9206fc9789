//! SPI transactions, decoded into commands, data and reads.

use std::vec::Vec;

use embedded_hal::spi::Operation;

use super::board::Board;
use super::chip::UNDRIVEN;
use super::error::WireError;

/// How commands are told from data.
#[derive(Clone, Copy, Debug)]
pub enum Wiring {
    /// By the D/C pin.
    FourWire,
    /// By a ninth bit before each byte.
    ThreeWire,
}

type Op<'a> = Operation<'a, u8>;

fn length(operation: &Op<'_>) -> usize {
    match operation {
        Operation::Write(bytes) => bytes.len(),
        Operation::Read(bytes) | Operation::TransferInPlace(bytes) => bytes.len(),
        Operation::Transfer(read, write) => read.len().max(write.len()),
        Operation::DelayNs(_) => 0,
    }
}

pub fn transact(board: &mut Board, wiring: Wiring, ops: &mut [Op<'_>]) -> Result<(), WireError> {
    let longest = ops.iter().map(length).max().unwrap_or(0);
    board.stats.transactions += 1;
    board.stats.largest_write = board.stats.largest_write.max(longest);
    let outcome = board.operation();
    let limit = board.module.common.setup.largest_write;
    if limit.is_some_and(|limit| longest > limit) {
        return Err(WireError::TooLong);
    }
    let budget = outcome.err().unwrap_or(usize::MAX);
    match wiring {
        Wiring::FourWire => four_wire(board, ops, budget),
        Wiring::ThreeWire => three_wire(board, ops, budget),
    }
    board.module.end_transaction();
    outcome.map_err(|_| WireError::Injected)
}

/// Carries out the first `budget` bytes.
fn four_wire(board: &mut Board, ops: &mut [Op<'_>], mut budget: usize) {
    for operation in ops {
        let count = length(operation).min(budget);
        budget -= count;
        board.clock_bytes(count);
        match operation {
            Operation::Write(bytes) => send(board, &bytes[..count]),
            Operation::Read(bytes) => {
                (bytes.iter_mut().take(count)).for_each(|byte| *byte = exchange(board, None));
            }
            Operation::Transfer(read, write) => {
                for index in 0..count {
                    let answer = exchange(board, write.get(index).copied());
                    if let Some(byte) = read.get_mut(index) {
                        *byte = answer;
                    }
                }
            }
            Operation::TransferInPlace(bytes) => {
                for byte in &mut bytes[..count] {
                    *byte = exchange(board, Some(*byte));
                }
            }
            Operation::DelayNs(time) => board.host_delay((*time).into()),
        }
    }
}

fn send(board: &mut Board, bytes: &[u8]) {
    if board.data_selected {
        board.data(bytes);
    } else {
        bytes.iter().for_each(|&command| board.command(command));
    }
}

/// One byte, which the controller drives if it has an answer and receives otherwise.
fn exchange(board: &mut Board, sent: Option<u8>) -> u8 {
    if board.data_selected
        && let Some(answer) = board.read()
    {
        return answer;
    }
    send(board, sent.as_slice());
    UNDRIVEN
}

fn three_wire(board: &mut Board, ops: &mut [Op<'_>], budget: usize) {
    let mut line = Vec::new();
    let mut listens = false;
    for operation in ops.iter() {
        let end = line.len() + length(operation);
        match operation {
            Operation::Write(bytes) | Operation::Transfer(_, bytes) => {
                line.extend_from_slice(bytes)
            }
            Operation::TransferInPlace(bytes) => line.extend_from_slice(bytes),
            Operation::Read(_) => {}
            Operation::DelayNs(time) => board.host_delay((*time).into()),
        }
        line.resize(end, UNDRIVEN);
        listens |= !matches!(operation, Operation::Write(_) | Operation::DelayNs(_));
    }
    let count = line.len().min(budget);
    board.clock_bytes(count);
    decode_words(board, &mut line[..count], listens);

    let mut rest = &line[..];
    for operation in ops {
        let (own, later) = rest.split_at(length(operation));
        rest = later;
        if let Operation::Read(bytes)
        | Operation::Transfer(bytes, _)
        | Operation::TransferInPlace(bytes) = operation
        {
            bytes.copy_from_slice(&own[..bytes.len()]);
        }
    }
}

/// Acts on each whole 9-bit word. If the host listens, answers replace the bits that it sent.
fn decode_words(board: &mut Board, line: &mut [u8], listens: bool) {
    const IS_DATA: u16 = 0x100;
    let mut data = Vec::with_capacity(line.len());
    for word in 0..line.len() * 8 / 9 {
        let (at, shift) = (word * 9 / 8, 7 - word % 8);
        let pair = u16::from_be_bytes([line[at], line[at + 1]]);
        let byte = (pair >> shift) as u8;
        if pair >> shift & IS_DATA == 0 {
            board.data(&data);
            data.clear();
            board.command(byte);
        } else if listens && let Some(answer) = board.read() {
            let pair = pair & !(0xff << shift) | u16::from(answer) << shift;
            [line[at], line[at + 1]] = pair.to_be_bytes();
        } else {
            data.push(byte);
        }
    }
    board.data(&data);
}
