//! Finding a panel by the name on the box, and the manual's table of them.

use inkplane::Refresh;
use inkplane::panel::{self, Spec, WindowedRefresh};

use crate::common::*;

fn found(name: &str) -> Result<&'static str, Vec<&'static str>> {
    (panel::find(name).map(Spec::name))
        .map_err(|error| error.candidates().map(Spec::name).collect())
}

/// The panels that a name matches, whether one or several.
fn glasses(name: &str) -> Vec<&'static str> {
    found(name).map_or_else(|several| several, |one| vec![one])
}

#[test]
fn every_model_and_shop_name_leads_to_its_panel_in_any_case_and_punctuation() {
    for &spec in panel::ALL {
        assert_eq!(found(&spec.name().to_uppercase()), Ok(spec.name()));
        assert!(glasses(&spec.name().replace('-', " ")).contains(&spec.name()));
        for name in spec.sold_as().split("; ") {
            let name = name.trim_end_matches(" (inferred)");
            let squeezed = name.replace(|c: char| !c.is_alphanumeric(), "");
            assert!(glasses(&squeezed).contains(&spec.name()), "{squeezed}");
            for spelling in [&name.to_uppercase(), &name.replace([' ', '.'], "_")] {
                assert_eq!(glasses(spelling), glasses(name), "{spelling}");
            }
            assert!(glasses(name).contains(&spec.name()), "{name}");
        }
    }
}

#[test]
fn one_glass_is_chosen() {
    for name in [
        "Waveshare 2.9 V2",
        "waveshare-2.9-v2",
        "Waveshare 2.9inch e-Paper Module (V2)",
        "Waveshare 2,9\u{2033} V2",
        "V2\u{a0}2.9\" waveshare",
        "2.9 v2",
        "epd2in9_V2",
        "2.90inv2",
        " GDEM-029-T94\n",
    ] {
        assert_eq!(found(name), Ok("gdem029t94"), "{name}");
    }
    for (name, model) in [
        ("Waveshare 4.2 (B), first version", "gdew042z15"),
        ("Waveshare 2.66", "depg0266bn"),
        ("Waveshare 5 inch", "epd5in0"),
        ("epd2in13b_V4", "gdey0213z98"),
        ("2.70in-bv2", "epd2in7bv2"),
        ("TTGO T5 2.66", "depg0266bn"),
        ("CrowPanel 5.79", "gdey0579t93"),
        ("Badger 2040", "badger2040"),
        ("Good Display GDEY029T94", "gdey029t94"),
        ("epd4in2bc", "gdew042z15"),
        ("Waveshare 7.3inch e-Paper HAT (F)", "epd7in3f"),
        ("Waveshare 2.13 (G) V2", "epd2in13gv2"),
        ("thinkink-420-mfgn", "gdey042t81"),
    ] {
        assert_eq!(found(name), Ok(model), "{name}");
    }
}

#[test]
fn several_glasses_are_listed_with_what_tells_them_apart() {
    for (name, models) in [
        ("Waveshare 7.5 V2", &["gdew075t7", "gdey075t7"][..]),
        (
            "Waveshare 4.2 (B) V2",
            &["epd4in2bv2", "gdeq042z21", "gdey042z98"],
        ),
        (
            "Waveshare 2.9 (B)",
            &["epd2in9bv4", "gdeh029z13", "gdew029z10"],
        ),
        ("epd4in2b_V2", &["epd4in2bv2", "gdeq042z21", "gdey042z98"]),
        (
            "Good Display 2.66",
            &["gdey0266f51h", "gdey0266t90", "gdey0266z90"],
        ),
        (
            "Inky pHAT (yellow)",
            &["inky-phat-ssd1608-yellow", "inky-phat-yellow"],
        ),
        (
            "Inky pHAT Yellow/Black/White",
            &["inky-phat-ssd1608-yellow", "inky-phat-yellow"],
        ),
        ("Inky Impression 7.3", &["ac073tc1a", "e673"]),
        ("WeAct 4.2", &["gdey042t81", "gdey042z98"]),
        (
            "LilyGo T5 2.13",
            &[
                "depg0213bn",
                "gde0213b1",
                "gdeh0213b72",
                "gdeh0213b73",
                "gdem0213b74",
            ],
        ),
    ] {
        assert_eq!(found(name), Err(models.to_vec()), "{name}");
    }
    let message = panel::find("Waveshare 7.5 V2").unwrap_err().to_string();
    assert!(message.contains("gdey075t7: 800x480") && message.contains("after September 2023"));
    for &spec in panel::ALL {
        let is_shared = |name: &str| {
            let name = name.trim_end_matches(" (inferred)");
            // That maker sells by the model number.
            !name.starts_with("Good Display") && glasses(name).len() > 1
        };
        assert!(
            !spec.sold_as().split("; ").any(is_shared) || !spec.marks().is_empty(),
            "{}",
            spec.name()
        );
    }
}

#[test]
fn a_suggestion_never_has_another_size() {
    for (name, size) in [
        ("Waveshare 2.9 V9", "2.9"),
        ("gdew042t9", "4.2"),
        ("Waveshare 10.2", "10.2"),
        ("Waveshare 1.02 B", "1.02"),
        ("Waveshare 3.7inch e-Paper HAT (E)", "3.7"),
        ("LilyGo T5 V2.3.1 2.13", "2.13"),
        ("epd7in5x_v3", "7.5"),
    ] {
        let error = panel::find(name).unwrap_err();
        assert!(error.candidates().count() > 0, "{name}");
        assert!(
            error.candidates().all(|spec| spec.sold_as().contains(size)),
            "{error}"
        );
    }
    for name in [
        "Waveshare 7.8 (F)",
        "gdey078d46",
        "",
        "-",
        "\u{1f600}",
        "99999999999.99999999999v99999",
    ] {
        assert_eq!(found(name), Err(vec![]), "{name}");
    }
}

#[test]
fn a_search_takes_sizes_inks_controllers_and_ribbons() {
    let search = |words| panel::search(words).map(Spec::name).collect::<Vec<_>>();
    assert_eq!(search("").len(), panel::ALL.len());
    assert_eq!(search("13.3 spectra"), ["el133uf1", "epd13in3e", "t133a01"]);
    assert_eq!(search("5.79 grey"), ["gdey0579t93"]);
    for (words, same) in [
        ("2.9 tri-color", "2.9 3 colours"),
        ("Spectra 6", "spectra"),
        ("six colours", "spectra"),
        ("7 color", "acep"),
        ("4.2 four greys", "4.2 grey"),
        ("7.3inch E Ink Spectra 6 (E6) Full Color", "7.3 spectra"),
        ("Inky Impression Spectra 6", "inky spectra"),
    ] {
        assert!(
            !search(same).is_empty() && search(words) == search(same),
            "{words}"
        );
    }
    assert_eq!(search("5.79 red"), ["gdey0579z93"]);
    assert_eq!(search("ssd1677 480x800"), ["gdem0397t81", "gdeq0426t82"]);
    assert_eq!(
        search("FPC-7519"),
        ["depg0290bs", "gdem029c90", "gdem029t94"]
    );
    assert_eq!(
        search("inky 4.2 yellow"),
        ["inky-what-ssd1683-yellow", "inky-what-yellow"]
    );
}

#[test]
fn every_black_white_and_three_colour_module_of_epd_waveshare_has_a_panel_of_its_size() {
    for (modules, size) in [
        ("epd1in54 epd1in54_v2 epd1in54b", (200, 200)),
        ("epd1in54c", (152, 152)),
        ("epd2in13_v2", (122, 250)),
        ("epd2in13bc", (104, 212)),
        ("epd2in66b", (152, 296)),
        ("epd2in7b", (176, 264)),
        ("epd2in9 epd2in9_v2 epd2in9bc epd2in9d", (128, 296)),
        ("epd3in7", (280, 480)),
        ("epd4in2", (400, 300)),
        ("epd5in83_v2 epd5in83b_v2", (648, 480)),
        ("epd7in5", (640, 384)),
        ("epd7in5_hd", (880, 528)),
        ("epd7in5_v2 epd7in5b_v2", (800, 480)),
    ] {
        for module in modules.split(' ') {
            let message = panel::find(module).err().map(|error| error.to_string());
            assert!(
                message.is_none_or(|it| it.starts_with("several")),
                "{module}"
            );
            let fits = |name| panel::by_name(name).unwrap().size() == size.into();
            assert!(glasses(module).into_iter().all(fits), "{module}");
        }
    }
}

fn row(spec: &Spec) -> String {
    let seconds = |ms: u32| format!("{:.1} s", f64::from(ms) / 1000.0);
    let capital = |part: &str| part[..1].to_uppercase() + &part[1..];
    let without_flashing = match (
        spec.refresh_ms(Refresh::Differential),
        spec.black_white_refresh_ms(),
    ) {
        (Some(ms), _) => format!("**yes**, {}", seconds(ms)),
        (None, Some(ms)) => format!("opt-in without red, {}", seconds(ms)),
        (None, None) => "no".into(),
    };
    let mut flashing = seconds(spec.refresh_ms(Refresh::Full).unwrap());
    flashing.extend(
        spec.refresh_ms(Refresh::Fast)
            .map(|ms| format!("; fast {}", seconds(ms))),
    );
    flashing += match spec.windowed_refresh() {
        WindowedRefresh::ByDefault => "; windowed",
        WindowedRefresh::OptIn => "; windowed (opt-in)",
        _ => "",
    };
    format!(
        "| {} | `{}` | {without_flashing} | {flashing} | {}x{} | {} | {} | {}|\n",
        spec.sold_as().replace(" (inferred)", "\\*"),
        spec.name().split('-').map(capital).collect::<String>(),
        spec.size().width,
        spec.size().height,
        spec.inks().to_string() + spec.in_grays().map_or("", |_| ", or greys"),
        spec.controller(),
        format!("{} ", spec.marks()).trim_start(),
    )
}

#[test]
fn the_manuals_table_is_the_catalogue() {
    const HEAD: &str = "| Product names | Type | Partial refresh | Full refresh | Pixels | Inks | Controller | How to identify it |\n\
                        |---|---|---|---|---|---|---|---|\n";
    // By the first name's maker, then by its size.
    let order = |spec: &&Spec| {
        let name = spec.sold_as().split("; ").last().unwrap();
        let name = spec
            .sold_as()
            .split("; ")
            .find(|it| it.starts_with("Waveshare"))
            .unwrap_or(name);
        let size = name.split(' ').find_map(|word| word.parse::<f64>().ok());
        (
            name.split(' ').next(),
            size.map(|inches| (inches * 100.0) as u32),
            name,
        )
    };
    let mut specs: Vec<_> = panel::ALL.to_vec();
    specs.sort_by_key(order);
    let table: String = specs.into_iter().map(row).collect();
    assert_pinned("docs/panels.md", Some(HEAD), &format!("{HEAD}{table}"));
}
