//! 9-bit words in 8-bit transfers.
//!
//! The last byte of a transaction is padded. The newer UltraChip datasheets say that chip select
//! resets the bit counter, which drops the padding; the other controllers are taken to do the same.

use core::num::NonZeroUsize;

use embedded_hal::spi::Operation;

use super::op::Word;

/// The most words in one transaction.
const WORDS: usize = 64;

/// The words of one transaction.
pub(super) struct Packet {
    bytes: [u8; WORDS + WORDS / 8],
    len: usize,
}

/// The words that fit in `max_write` bytes. One word that does not fit goes as two operations.
pub(super) fn words_in(max_write: NonZeroUsize) -> usize {
    let bytes: usize = max_write.get().min(WORDS + WORDS / 8);
    (bytes * 8 / 9).max(1)
}

impl Packet {
    /// Packs at most [`words_in`] bytes.
    pub fn new(word: Word, data: &[u8]) -> Self {
        let mut packet = Self {
            bytes: [0; WORDS + WORDS / 8],
            len: 0,
        };
        for (index, &byte) in data.iter().take(WORDS).enumerate() {
            let at: usize = index + index / 8;
            let bits: u16 = ((word as u16) << 8 | u16::from(byte)) << (7 - index % 8);
            if let Some([high, low]) = packet.bytes.get_mut(at..at + 2) {
                *high |= (bits >> 8) as u8;
                *low = bits as u8;
            }
            packet.len = at + 2;
        }
        packet
    }

    /// Takes the bytes out of the words that a transfer left here.
    pub fn unpack(&self, data: &mut [u8]) {
        for (index, byte) in data.iter_mut().enumerate() {
            let at: usize = index + index / 8;
            if let Some(&[high, low]) = self.bytes.get(at..at + 2) {
                *byte = (u16::from_be_bytes([high, low]) >> (7 - index % 8)) as u8;
            }
        }
    }

    /// The operations of the transaction, and how many of the two are in use.
    pub fn operations<'a>(
        &'a mut self,
        max_write: NonZeroUsize,
        operation: fn(&'a mut [u8]) -> Operation<'a, u8>,
    ) -> ([Operation<'a, u8>; 2], usize) {
        let used: &mut [u8] = self.bytes.get_mut(..self.len).unwrap_or_default();
        let (first, second) = used.split_at_mut(max_write.get().min(used.len()));
        let count: usize = if second.is_empty() { 1 } else { 2 };
        ([operation(first), operation(second)], count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_word_is_its_flag_and_then_its_byte() {
        let packet = Packet::new(Word::Data, &[0x00, 0xff]);
        assert_eq!(
            packet.bytes[..packet.len],
            [0b1000_0000, 0b0111_1111, 0b1100_0000]
        );
        let packet = Packet::new(Word::Command, &[0x12]);
        assert_eq!(packet.bytes[..packet.len], [0b0000_1001, 0]);
    }

    #[test]
    fn eight_words_fill_nine_bytes_and_come_back() {
        let data = [1, 2, 3, 4, 5, 6, 7, 0xfe];
        let packet = Packet::new(Word::Data, &data);
        let mut back = [0; 8];
        packet.unpack(&mut back);
        assert_eq!((packet.len, back), (9, data));
    }
}
