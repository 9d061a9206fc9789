//! Traffic in a form that reads like a datasheet's flow.

use inkplane::emulator::trace::Event;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sent {
    Reset,
    Command(u8, Vec<u8>),
}

/// The resets and the commands with their data, without the waits.
pub fn commands(events: &[Event]) -> Vec<Sent> {
    let mut sent = Vec::new();
    for event in events {
        match (event, sent.last_mut()) {
            (Event::Reset, _) => sent.push(Sent::Reset),
            (Event::Command(opcode), _) => sent.push(Sent::Command(*opcode, Vec::new())),
            (Event::Data(more), Some(Sent::Command(_, data))) => data.extend(more),
            _ => {}
        }
    }
    sent
}

/// Such as `reset 61:6800d4 04 10:[2756]`, where long data stands as its length.
pub fn notation(events: &[Event]) -> String {
    let word = |sent: Sent| match sent {
        Sent::Reset => "reset".to_owned(),
        Sent::Command(opcode, data) if data.is_empty() => format!("{opcode:02x}"),
        Sent::Command(opcode, data) if data.len() > 9 => format!("{opcode:02x}:[{}]", data.len()),
        Sent::Command(opcode, data) => {
            let hex: Vec<_> = data.iter().map(|byte| format!("{byte:02x}")).collect();
            format!("{opcode:02x}:{}", hex.concat())
        }
    };
    commands(events)
        .into_iter()
        .map(word)
        .collect::<Vec<_>>()
        .join(" ")
}
