//! The decoders against the published figures of real tables.

use inkplane::TriColor::{Black, White};
use inkplane::emulator::RefreshRecord;
use inkplane::{Millivolts, panel};

use crate::recordings::replay;
use crate::reference::field;

/// A case, a recording that sends it, and a built-in panel with that kind of controller.
#[rustfmt::skip]
const CASES: [(&str, &str, &str); 43] = [
    ("F3", "mono/epd2in13v3--waveshare-py--full", "gdey0213b74"),
    ("F4", "mono/gdem029t94--waveshare-py--fast", "gdem029t94"),
    ("F5", "mono/gdem029t94--waveshare-py--full", "gdem029t94"),
    ("F6", "mono/gdeh0154d67--waveshare-py--full", "gdey0154d67"),
    ("P4", "mono/depg0290bs--gxepd2--partial", "depg0290bs"),
    ("P5", "mono/gdem029t94--waveshare-py--partial", "gdem029t94"),
    ("G7", "grey/waa0270a2--waveshare-py--grey", "gdey029t94"),
    ("G9", "grey/gdem029t94--waveshare-py--grey", "gdem029t94"),
    ("G10", "grey/gdey042t81--waveshare-py--grey", "gdey042t81"),
    ("G11", "grey/gdey0579t93--waveshare-py--grey", "gdey042t81"),
    ("G12", "grey/gdew042t2--waveshare-py--grey", "gdew042z15"),
    ("F13", "mono/gdew029t5--gxepd2--full", "gdew029z10"),
    ("F15", "mono/badger2040--pimoroni-pico--fast", "gdew029z10"),
    ("F16", "mono/badger2040--pimoroni-pico--medium", "gdew029z10"),
    ("F18", "mono/badger2040--pimoroni-pico--turbo", "gdew029z10"),
    ("F20", "mono/gdew0213i5f--waveshare-py--full", "gdew0213z16"),
    ("F21", "mono/gdew042t2--waveshare-py--full", "gdew042z15"),
    ("F22", "mono/gdew075t7--waveshare-py--full", "gdey075t7"),
    ("F25", "mono/epd3in52--waveshare-py--full", "epd3in52b"),
    ("P12", "mono/gdew0154m10--gxepd2--partial", "gdeh029z13"),
    ("P14", "mono/gdew029t5d--gxepd2--partial", "gdeh029z13"),
    ("P17", "mono/gdew026m01--gxepd2--partial", "gdew029z10"),
    ("P18", "mono/gdew026t0--gxepd2--partial", "gdew029z10"),
    ("P22", "mono/gdew042m01--gxepd2--partial", "gdew042z15"),
    ("P23", "mono/gdew042t2--gxepd2--partial", "gdew042z15"),
    ("P24", "mono/gdey075t7--gxepd2--partial-table", "gdey075t7"),
    ("F1", "mono/gdeh0213b73--gxepd2--full", "gdeh0213b73"),
    ("F2", "mono/ed037tc1--gxepd2--full", "ed037tc1"),
    ("F7", "mono/gde0213b1--waveshare-py--full", "gde0213b1"),
    ("F8", "mono/gdeh029a1--waveshare-py--full", "gdeh029a1"),
    ("F9", "mono/gdep015oc1--gxepd2--full", "gdep015oc1"),
    ("F10", "mono/gdep015oc1--waveshare-py--full", "gdep015oc1"),
    ("F11", "mono/gdeh0213b72--waveshare-py--full", "gdeh0213b72"),
    ("F14", "mono/gdew027w3--gxepd2--full", "gdew027w3"),
    ("F19", "mono/gdew0102t4--waveshare-py--full", "gdew0102t4"),
    ("P1", "mono/gdeh0213b73--gxepd2--partial", "gdeh0213b73"),
    ("P2", "mono/gdeh116t91--gxepd2--partial", "gdeh116t91"),
    ("P3", "mono/ed037tc1--waveshare-py--partial", "ed037tc1"),
    ("P7", "mono/gde0213b1--waveshare-py--partial", "gde0213b1"),
    ("P8", "mono/gdeh029a1--waveshare-py--partial", "gdeh029a1"),
    ("P10", "mono/gdeh0213b72--gxepd2--partial", "gdeh0213b72"),
    ("P19", "mono/gdew027w3--gxepd2--partial", "gdew027w3"),
    ("P25", "mono/gdew0102t4--waveshare-py--partial", "gdew0102t4"),
];

/// The rows that run for each transition.
fn rows_in_use(case: &str) -> [&'static str; 4] {
    match case {
        // Its driver sets the polarity that ignores the old picture.
        "F25" => ["KW", "KW", "WK", "WK"],
        "F19" => ["W", "W", "K", "K"],
        _ => ["WW", "KW", "WK", "KK"],
    }
}

/// One line of the figures. A row has the sign of each frame.
struct Figures {
    level_mv: i16,
    /// `None` where the figures only assume a rate.
    rates_hz: Option<Vec<u16>>,
    frames: u32,
    rows: Vec<(String, Vec<i16>)>,
}

/// Expands words such as `+3 (z1 -2)x4`.
fn signs(notation: &str) -> Vec<i16> {
    let (mut signs, mut opened) = (Vec::new(), 0);
    for word in notation.split_whitespace() {
        if word.starts_with('(') {
            opened = signs.len();
        }
        let word = word.trim_start_matches('(');
        let (phase, runs) = word.split_once(")x").unwrap_or((word, "1"));
        let sign = "-z+".find(&phase[..1]).unwrap() as i16 - 1;
        signs.extend(vec![sign; phase[1..].parse().unwrap()]);
        let group = signs[opened..].repeat(runs.parse::<usize>().unwrap() - 1);
        signs.extend(group);
    }
    signs
}

impl Figures {
    fn find(text: &str, case: &str) -> Self {
        let start = format!("| {case} |");
        let line = text.lines().find(|line| line.starts_with(&start)).unwrap();
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        let format: Vec<&str> = cells[3].split(", ").collect();
        let mut rows = Vec::new();
        for row in cells[5].split("<br>") {
            let mut parts = row.trim_end_matches("undriven").split('`');
            let (names, notation) = (parts.next().unwrap(), parts.next().unwrap_or(""));
            rows.extend(
                names
                    .split(',')
                    .map(|name| (name.trim().into(), signs(notation))),
            );
        }
        Self {
            level_mv: format[1].parse::<i16>().unwrap() * 1000,
            rates_hz: format[2].split('/').map(|hz| hz.parse().ok()).collect(),
            frames: cells[4].parse().unwrap(),
            rows,
        }
    }

    fn pulses(&self, name: &str) -> Vec<(Millivolts, u32)> {
        let sign = |name: &str, frame: usize| {
            let row = self.rows.iter().find(|row| row.0 == name);
            row.and_then(|row| row.1.get(frame).copied()).unwrap_or(0)
        };
        let mut frames: Vec<i16> = (0..self.frames as usize)
            .map(|frame| (sign(name, frame) - sign("VCOM", frame)) * self.level_mv)
            .collect();
        while frames.pop_if(|mv| *mv == 0).is_some() {}
        let pulse = |run: &[i16]| (Millivolts(run[0]), run.len() as u32);
        frames.chunk_by(|a, b| a == b).map(pulse).collect()
    }

    fn drift_frames(&self, names: [&str; 4]) -> f32 {
        let [ww, kw, wk, kk] = names.map(|name| {
            let charge = |&(mv, frames): &(Millivolts, u32)| f32::from(mv.0) * frames as f32;
            self.pulses(name).iter().map(charge).sum::<f32>() / f32::from(self.level_mv)
        });
        ww.abs().max(kk.abs()).max((kw + wk).abs() / 2.0)
    }
}

fn last_table(recording: &str, panel: &str) -> RefreshRecord {
    let trace = field().join(format!("traces-{recording}.trace.gz"));
    let refreshes = replay(panel::by_name(panel).unwrap(), &trace).refreshes();
    (refreshes.into_iter().rfind(|it| it.decoded.is_some())).expect(recording)
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn recorded_tables_decode_to_their_published_figures() {
    let text = std::fs::read_to_string(field().join("waveforms.md")).unwrap();
    let text = text.split_once("## 4.").unwrap().1;
    for (case, recording, panel) in CASES {
        let (figures, refresh) = (Figures::find(text, case), last_table(recording, panel));
        let decoded = refresh.decoded.unwrap();
        let mut rows = [
            (White, White),
            (Black, White),
            (White, Black),
            (Black, Black),
        ]
        .map(|(from, to)| decoded.pulses(from, to));
        let mut rates_hz = decoded.frame_rates_hz();
        rates_hz.sort();
        rates_hz.dedup();
        assert_eq!(decoded.frames(), figures.frames, "{case}");
        if let Some(expected) = &figures.rates_hz {
            assert_eq!(&rates_hz, expected, "{case}");
        }

        if case.starts_with('G') {
            // Which pair of bits stands for which grey is the driver's choice.
            let mut greys = ["K", "D", "L", "W"].map(|name| figures.pulses(name));
            greys.sort();
            rows.sort();
            assert_eq!(rows, greys, "{case}");
        } else {
            assert_eq!(
                rows,
                rows_in_use(case).map(|name| figures.pulses(name)),
                "{case}"
            );
            assert_eq!(
                refresh.drift.unwrap().frames(),
                figures.drift_frames(rows_in_use(case)),
                "{case}"
            );
            let differential = refresh.kind == inkplane::Refresh::Differential;
            assert_eq!(differential, case.starts_with('P'), "{case}");
        }
    }
}
