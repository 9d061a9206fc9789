//! What the screen shows. A real program would fetch it.

#[derive(Clone, Copy)]
pub enum Sky {
    Sun,
    SunAndCloud,
    Cloud,
    Rain,
}

pub struct Forecast {
    pub weekday: &'static str,
    pub sky: Sky,
    pub low_c: i8,
    pub high_c: i8,
}

pub struct Event {
    pub day: u8,
    pub when: &'static str,
    pub what: &'static str,
}

pub struct Day {
    pub weekday: &'static str,
    pub day: u8,
    pub month: &'static str,
    /// How many days of its first week belong to the month before.
    pub month_starts_after: u8,
    pub month_len: u8,
    pub sky: Sky,
    pub now_c: i8,
    pub summary: [&'static str; 3],
    pub daylight: &'static str,
    pub first_hour: u8,
    /// For every second hour: the temperature, and the chance of rain in per cent.
    pub hours: [(i8, u8); 9],
    pub week: [Forecast; 4],
    pub events: &'static [Event],
}

const fn forecast(weekday: &'static str, sky: Sky, low_c: i8, high_c: i8) -> Forecast {
    Forecast {
        weekday,
        sky,
        low_c,
        high_c,
    }
}

const fn event(day: u8, when: &'static str, what: &'static str) -> Event {
    Event { day, when, what }
}

pub const SAMPLE: Day = Day {
    weekday: "Thursday",
    day: 14,
    month: "May",
    month_starts_after: 4,
    month_len: 31,
    sky: Sky::SunAndCloud,
    now_c: 17,
    summary: ["Bright spells", "Rain from 18:00", "Wind SW 14 km/h"],
    daylight: "Sunrise 05:11   Sunset 20:43",
    first_hour: 6,
    hours: [
        (10, 0),
        (12, 0),
        (17, 0),
        (20, 0),
        (22, 10),
        (21, 30),
        (17, 80),
        (14, 60),
        (12, 20),
    ],
    week: [
        forecast("Fri", Sky::Rain, 9, 15),
        forecast("Sat", Sky::Cloud, 8, 17),
        forecast("Sun", Sky::SunAndCloud, 11, 21),
        forecast("Mon", Sky::Sun, 13, 24),
    ],
    events: &[
        event(14, "09:30", "Dentist"),
        event(14, "16:00", "Swimming lesson"),
        event(14, "19:00", "Put the bins out"),
        event(16, "Sat", "Farmers' market"),
        event(19, "Tue", "Boiler service"),
        event(23, "23rd", "Train to the coast"),
    ],
};
