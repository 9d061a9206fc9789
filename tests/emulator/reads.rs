use inkplane::emulator::Misuse;

use crate::host::*;

#[test]
fn ultrachip_temperatures_follow_the_sensor_choice_and_offset() {
    let host = ultrachip();
    host.configure(|setup| {
        setup.internal_temperature_c = -5.0;
        setup.external_temperature_c = 21.625;
    });
    assert_eq!(host.read(0x40, 2), [0xfb, 0]);
    assert_eq!(host.run("41:0e").read(0x40, 2), [0xf9, 0]);
    assert_eq!(host.run("41:80").read(0x40, 2), [21, 0xa0]);
    assert_eq!(host.read(0x43, 2), [21, 0xa0]);
}

#[test]
fn the_uc8159_measures_half_degrees() {
    let host = uc8159();
    host.configure(|setup| setup.internal_temperature_c = -0.5);
    assert_eq!(host.run("40 wait").answer(2), [0xff, 0x80]);
    assert_eq!(host.misuse(), []);
}

#[test]
fn the_ultrachip_status_shows_partial_data_power_and_busy() {
    assert_eq!(Host::new("epd3in52b").read(0x71, 1), [0x13]);
    let host = ultrachip();
    assert_eq!(host.read(0x71, 1), [0x1d]);
    assert_eq!(host.run("12").read(0x71, 1), [0x14]);
    assert_eq!(host.run("wait 91 02 wait").read(0x71, 1), [0x53]);
}

#[test]
fn data_stop_reports_a_whole_frame_and_refreshes() {
    let host = ultrachip();
    assert_eq!(host.run("10:00").read(0x11, 1), [0]);
    assert_eq!(host.stats().refreshes, 0);
    assert_eq!(host.plane(0x10, white).read(0x11, 1), [0x80]);
    host.run("wait").shows(mono);
}

#[test]
fn the_low_supply_check_uses_the_chosen_level() {
    let host = Host::new("epd3in52b");
    assert_eq!(host.read(0x51, 1), [1]);
    host.configure(|setup| setup.supply = inkplane::Millivolts(2450));
    assert_eq!(host.read(0x51, 1), [0]);
    assert_eq!(host.run("e4:02").read(0x51, 1), [1]);

    let host = solomon();
    host.configure(|setup| setup.supply = inkplane::Millivolts(2450));
    assert_eq!(host.run("22:c0 20 wait 14 wait").read(0x2f, 1), [0x01]);
    assert_eq!(host.run("15:06 wait").read(0x2f, 1), [0x11]);
    assert_eq!(host.run("15:05").read(0x2f, 1), [0x05]);
    assert_eq!(host.misuse(), []);
}

#[test]
fn the_glass_check_answers_only_where_the_controller_has_it() {
    let host = Host::new("epd3in52b");
    assert_eq!(host.read(0x44, 1), [1]);
    host.configure(|setup| setup.glass_broken = true);
    assert_eq!(host.read(0x44, 1), [0]);
    assert_eq!(ultrachip().read(0x44, 1), [0xff]);
}

#[test]
fn otp_revision_and_checksum_come_from_the_otp_contents() {
    let host = Host::new("epd3in52b");
    let otp: Vec<u8> = (0..0x1ff0).map(|address| address as u8).collect();
    let crc = crc::Crc::<u16>::new(&crc::CRC_16_IBM_3740).checksum(&otp);
    host.configure(|setup| setup.otp = otp);
    assert_eq!(host.read(0xa2, 4)[1..], [0, 1, 2]);
    assert_eq!(host.read(0x70, 5), [0xff, 0x09, 0x17, 0x18, 0x19]);
    assert_eq!(host.read(0x72, 2), crc.to_be_bytes());
    assert_eq!(uc8159().read(0x70, 3), [0xff, 0xff, 0]);
}

#[test]
fn measuring_vcom_takes_its_time() {
    for (name, code) in [
        ("gdew042z15", 34),
        ("gdeh029z13", 34),
        ("gdey075t7", 34),
        ("epd3in52b", 17),
        ("gdeq042z21", 17),
        ("gdew0583t7", 36),
    ] {
        let host = Host::new(name);
        host.configure(|setup| setup.measured_vcom = inkplane::Millivolts(-1800));
        host.run("04 wait").take_stats();
        assert_eq!(host.run("80:11 wait").read(0x81, 1), [code]);
        assert_eq!(host.stats().busy_time, ms(5000));
    }
    let host = solomon();
    host.run("22:c0 20 wait").take_stats();
    assert_eq!(host.run("29:42 28 wait").read(0x2d, 2), [0, 0x3c]);
    assert_eq!(host.stats().busy_time, ms(3000));
}

#[test]
fn the_solomon_temperature_register_holds_what_was_last_loaded_or_written() {
    let host = solomon();
    host.configure(|setup| {
        setup.internal_temperature_c = 31.0;
        setup.external_temperature_c = -2.0;
    });
    assert_eq!(host.read(0x1b, 1), [0x7f]);
    assert_eq!(host.run("22:b1 20 wait").read(0x1b, 1), [31]);
    assert_eq!(host.run("18:48 20 wait").read(0x1b, 1), [0xfe]);
    assert_eq!(host.run("1a:05").read(0x1b, 1), [5]);
}

#[test]
fn solomon_registers_and_ram_read_back() {
    let host = solomon();
    host.configure(|setup| setup.user_id = *b"0123456789");
    assert_eq!(host.read(0x2e, 10), b"0123456789");
    assert_eq!(host.read(0x1f, 1), [0x0d]);
    assert_eq!(host.run("09:01020304").read(0x0a, 4), [1, 2, 3, 4]);
    assert_eq!(
        host.run("37:80010203040506070809 2c:44").read(0x2d, 11),
        [0x80, 0x44, 1, 2, 3, 4, 5, 6, 7, 8, 9]
    );
    assert_eq!(host.read(0x27, 5809)[1..], pack(host.spec().size(), white));
    let before = host.run("34 wait").read(0x35, 2);
    assert_ne!(host.run("24:5a5a 34 wait").read(0x35, 2), before);
}

#[test]
fn a_board_that_cannot_read_gives_ones() {
    let host = ultrachip();
    host.configure(|setup| setup.readable = false);
    assert_eq!(host.read(0x40, 2), [0xff, 0xff]);
}

#[test]
fn each_controller_lays_out_its_revision_in_its_own_way() {
    for (name, answer) in [
        ("gdeh029z13", &[0x42, 0x0d][..]),
        ("gdeq042z21", &[0xff, 0x07, 0x42, 0x42, 0x42]),
        ("gdey075t7", &[0x42, 0x42, 0x42, 0x42, 0x42, 0x42, 0x0c]),
    ] {
        let host = Host::new(name);
        host.configure(|setup| setup.otp = vec![0x42; 0x1000]);
        assert_eq!(host.read(0x70, answer.len()), answer, "{name}");
    }
    for name in ["gdey029t94", "gdey0154d67", "gdey042t81"] {
        assert_eq!(Host::new(name).read(0x1f, 1), [0xff], "{name}");
    }
}

#[test]
fn the_otp_has_its_controllers_size_and_dummy_byte() {
    for (name, dummies, size) in [
        ("gdeh029z13", 1, 0x1000),
        ("gdeq042z21", 1, 0x1000),
        ("gdey075t7", 0, 0x1800),
    ] {
        let host = Host::new(name);
        host.configure(|setup| setup.otp = vec![0x42; 0x2000]);
        let expected = [vec![0; dummies], vec![0x42; size], vec![0xff]].concat();
        assert!(host.read(0xa2, expected.len()) == expected, "{name}");
    }
}

#[test]
fn the_newer_ultrachip_controllers_check_their_glass_and_their_supply() {
    for name in ["gdeh029z13", "gdeq042z21", "gdey075t7"] {
        let host = Host::new(name);
        host.configure(|setup| setup.supply = inkplane::Millivolts(2350));
        assert_eq!(host.read(0x44, 1), [1], "{name}");
        assert_eq!(host.run("e4:01 51 wait").answer(1), [1], "{name}");
        assert_eq!(host.run("e4:02 51 wait").answer(1), [0], "{name}");
    }
}

#[test]
fn the_uc8179_is_busy_while_it_measures_and_answers_three_reads_in_a_refresh() {
    let host = Host::new("gdey075t7");
    assert_eq!(host.run("40 wait").answer(1), [25]);
    host.read(0x40, 1);
    assert_eq!(
        host.take_misuse(),
        [Misuse::ReadWhileBusy { command: 0x40 }]
    );

    host.run("wait 00:1f 61:032001e0 04 wait").fill(0x13, 0xff);
    host.run("12 70 71 81 44");
    assert_eq!(host.misuse(), [Misuse::CommandWhileBusy { command: 0x44 }]);
}

#[test]
fn only_some_solomon_controllers_keep_fractions_of_a_degree() {
    for (name, fraction) in [
        ("gdey029t94", 0x40),
        ("gdey0154d67", 0x40),
        ("gdey042t81", 0),
    ] {
        let host = Host::new(name);
        host.configure(|setup| setup.internal_temperature_c = 21.25);
        assert_eq!(
            host.run("18:80 22:b1 20 wait").read(0x1b, 2),
            [21, fraction]
        );
        assert_eq!(host.run("1a:0540").read(0x1b, 2), [5, fraction]);
    }
}
