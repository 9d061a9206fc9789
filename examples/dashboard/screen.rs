//! The layout, in plain ratatui. Nothing here knows of e-paper.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Flex;
use ratatui::prelude::*;
use ratatui::widgets::{Bar, BarChart, Block, Borders, Padding, Paragraph};

use crate::art::Art;
use crate::day::Day;

pub fn draw(frame: &mut Frame, day: &Day) {
    let [top, body] =
        (frame.area()).layout(&Layout::vertical([Length(2), Fill(1)]).horizontal_margin(1));
    let [weather, diary] = body.layout(&Layout::horizontal([Fill(1), Length(28)]).spacing(3));
    let [now, hours, week] = weather.layout(&Layout::vertical([Length(6), Fill(1), Length(7)]));
    let [month, events] = diary.layout(&Layout::vertical([Length(14), Fill(1)]));

    let date = format!("{} {} {}", day.weekday, day.day, day.month);
    frame.render_widget(date.to_uppercase().bold().red(), top);
    frame.render_widget(Line::from(day.daylight).right_aligned(), top);
    draw_now(frame, now, day);
    draw_hours(frame, hours, day);
    draw_week(frame, week, day);
    draw_month(frame, month, day);
    draw_events(frame, events, day);
}

/// Draws a heading on a rule, and gives what lies below it.
fn section(frame: &mut Frame, area: Rect, title: &str) -> Rect {
    let block = Block::new()
        .borders(Borders::TOP)
        .title(format!("{title} ").bold());
    let inner = block.inner(area);
    frame.render_widget(block, area);
    inner
}

fn draw_now(frame: &mut Frame, area: Rect, day: &Day) {
    let [sky, degrees, words] = area.layout(&Layout::horizontal([Length(14), Length(22), Fill(1)]));
    frame.render_widget(Art::sky(day.sky), sky.inner(Margin::new(0, 1)));
    frame.render_widget(Art::degrees(day.now_c), degrees);
    let [sky, rain, wind] = day.summary;
    let lines = [sky.bold(), rain.blue(), wind.into()].map(Line::from);
    let block = Block::new().padding(Padding::top(1));
    frame.render_widget(Paragraph::new(lines.to_vec()).block(block), words);
}

fn draw_hours(frame: &mut Frame, area: Rect, day: &Day) {
    const WARM_C: i8 = 20;
    const LIKELY_PERCENT: u8 = 50;
    let area = section(frame, area, "Today");
    let [degrees, chart, rain] = area.layout(&Layout::vertical([Length(1), Fill(1), Length(2)]));
    let coldest = day.hours.iter().map(|hour| hour.0).min().unwrap_or(0);
    let (mut temperatures, mut bars, mut chances) = (Line::default(), Vec::new(), Line::default());
    for (hour, (celsius, chance)) in (day.first_hour..).step_by(2).zip(day.hours) {
        let color = match (celsius, chance) {
            (_, LIKELY_PERCENT..) => Color::Blue,
            (WARM_C.., _) => Color::Red,
            _ => Color::Green,
        };
        let bar = Bar::with_label(
            format!("{hour:02}h"),
            u64::from(celsius.abs_diff(coldest)) + 3,
        );
        bars.push(bar.text_value("").style(color));
        temperatures.push_span(format!("{:^5} ", format!("{celsius}°")).bold());
        let chance = if chance > 0 {
            format!("{chance}%")
        } else {
            String::new()
        };
        chances.push_span(format!("{chance:^5} ").blue());
    }
    frame.render_widget(temperatures, degrees);
    frame.render_widget(BarChart::new(bars).bar_width(5).bar_gap(1), chart);
    frame.render_widget(chances, rain);
    frame.render_widget("Rain".blue(), rain);
}

fn draw_week(frame: &mut Frame, area: Rect, day: &Day) {
    let area = section(frame, area, "Next days");
    let columns: [Rect; 4] =
        area.layout(&Layout::horizontal([Length(11); 4]).flex(Flex::SpaceBetween));
    for (column, forecast) in columns.into_iter().zip(&day.week) {
        let [_, sky, words] = column.layout(&Layout::vertical([Length(1), Length(4), Length(1)]));
        frame.render_widget(Art::sky(forecast.sky), sky);
        let range = format!(" {}-{}°", forecast.low_c, forecast.high_c);
        frame.render_widget(
            Line::from(vec![forecast.weekday.bold(), range.into()]).centered(),
            words,
        );
    }
}

fn draw_month(frame: &mut Frame, area: Rect, day: &Day) {
    let area = section(frame, area, day.month);
    let mut lines = vec![Line::from(" Mo  Tu  We  Th  Fr  Sa  Su").bold()];
    let blanks = (0..day.month_starts_after).map(|_| Span::raw("    "));
    let dates = (1..=day.month_len).map(|date| {
        let span = Span::raw(format!(" {date:2} "));
        match day.events.iter().any(|event| event.day == date) {
            _ if date == day.day => span.bold().white().on_red(),
            true => span.bold().underlined().blue(),
            false => span,
        }
    });
    for week in blanks.chain(dates).collect::<Vec<_>>().chunks(7) {
        lines.extend([Line::default(), Line::from(week.to_vec())]);
    }
    frame.render_widget(Paragraph::new(lines), area);
}

fn draw_events(frame: &mut Frame, area: Rect, day: &Day) {
    let (today, later): (Vec<_>, Vec<_>) =
        day.events.iter().partition(|event| event.day == day.day);
    let areas: [Rect; 2] = area.layout(&Layout::vertical([Fill(1); 2]));
    for (area, title, events, color) in [
        (areas[0], "Agenda", today, Color::Red),
        (areas[1], "Coming up", later, Color::Blue),
    ] {
        let area = section(frame, area, title);
        let lines = (events.iter()).map(|event| {
            Line::from(vec![
                format!("{:7}", event.when).bold().fg(color),
                event.what.into(),
            ])
        });
        frame.render_widget(Text::from_iter(lines), area);
    }
}
