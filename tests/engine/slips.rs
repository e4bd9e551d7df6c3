//! Mistakes that would otherwise pass without a word.

use std::fs;

use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Picture};

use crate::shell::Shell;
use crate::{tiled, untidy};

const SET: &str = r#"<set><tiles><tile name="a"/><tile name="b"/></tiles>
    <neighbors><neighbor left="a" right="a"/><neighbor left="b" right="b"/><neighbor left="a" right="b"/></neighbors>
    <subsets><subset name="some"><tile name="a"/></subset></subsets></set>"#;

fn warnings(shell: &Shell, line: &str) -> Vec<String> {
    let (status, _, messages) = shell.run(line);
    assert_eq!(status, 0, "{messages}");
    messages.lines().filter(|line| line.starts_with("Warning")).map(String::from).collect()
}

fn assert_each_has(lines: &[String], wanted: &[&[&str]]) {
    let has_all = |(line, parts): (&String, &&[&str])| parts.iter().all(|part| line.contains(part));
    assert!(lines.len() == wanted.len() && lines.iter().zip(wanted).all(has_all), "{lines:#?}");
}

#[test]
fn a_job_list_tells_of_its_own_slips_and_those_of_its_tile_sets() {
    let shell = Shell::new();
    shell.write_tile_set(&SET.replace(r#"name="b""#, r#"name="b" Weight="2""#));
    let list = b"<samples><!-- W\xe4lder -->
        <overlapping name='shore' Size='8' periodicinput='False' width='6' height='6' screenshots='1'/>
        <Overlapping name='shore'/>
        <simpletiled name='set' subset='' size='3' colour='red'/>
        <simpletiled name='set' size='3' colour='red' blackBackground='True'/></samples>";
    shell.write("jobs.xml", list);
    let wanted: [&[&str]; 6] = [
        &["jobs.xml", "line 1", "Windows-1252"],
        &["line 2", "“Size”", "Perhaps “size”"],
        &["line 2", "“periodicinput”", "Perhaps “periodicInput”"],
        &["<Overlapping> in line 3", "Perhaps “overlapping”"],
        &["line 4", "“colour”", "Known here: name, N"],
        &["set.xml", "“Weight”", "Perhaps “weight”"],
    ];
    assert_each_has(&warnings(&shell, "batch jobs.xml --seed 1 -o out"), &wanted);
    shell.write("jobs.xml", "<samples><simpleTiled name='set'/></samples>");
    assert!(shell.run("batch jobs.xml -o out").2.contains("Perhaps “simpletiled”"));
}

#[test]
fn a_tile_set_tells_of_unknown_names_and_empty_subsets() {
    let shell = Shell::new();
    shell.write_tile_set(SET);
    assert_each_has(&warnings(&shell, "inspect set.xml"), &[]);
    shell.write_tile_set(&SET.replace("neighbors", "neighbours").replace(r#"<tile name="a"/></subset>"#, "</subset>"));
    let wanted: [&[&str]; 2] =
        [&["<neighbours> in line 2", "Perhaps “neighbors”"], &["<subset> in line 3", "no <tile>"]];
    assert_each_has(&warnings(&shell, "inspect set.xml"), &wanted);
    assert!(shell.run("generate set.xml --subset some -o out.png").2.contains("The subset “some” has no tiles. List"));

    let shell = untidy::folder();
    shell.write("land.json", untidy::OWN.replace(r#""solid": false"#, r#""learning": {"symetry": 1}"#));
    assert_each_has(&warnings(&shell, "inspect land.json"), &[&["“symetry”", "Perhaps “symmetry”"]]);
}

#[test]
fn a_tiled_file_tells_of_names_that_look_misspelt() {
    let shell = tiled::folder();
    let map = tiled::plain_map().replace(r#"name="Trees""#, r#"Visible="0" opactiy="1" brightness="2""#);
    shell.write("map.tmx", map.replace("</map>", "<objectGroup/><soundlayer/></map>"));
    let wanted: [&[&str]; 3] =
        [&["“Visible”", "“visible”"], &["“opactiy”", "“opacity”"], &["<objectGroup>", "“objectgroup”"]];
    assert_each_has(&warnings(&shell, "inspect map.tmx"), &wanted);
}

#[test]
fn a_gif_cuts_opacity_at_half() {
    let shell = Shell::new();
    let row =
        |alphas: [u8; 4]| Picture::from_fn(4, 1, |x, _| Colour::of_pixel([x as u8 * 60, 9, 9, alphas[x as usize]]));
    picture::write(&shell.path("in.png"), &row([20, 127, 128, 255])).unwrap();
    shell.succeed("generate in.png --pattern-size 1 --symmetry 1 --complete in.png --seed 1 -o out.gif");
    let mut decoder = gif::DecodeOptions::new();
    decoder.set_color_output(gif::ColorOutput::RGBA);
    let last = decoder.read_info(fs::File::open(shell.path("out.gif")).unwrap()).unwrap().into_iter().last().unwrap();
    assert_eq!(last.unwrap().buffer, row([0, 0, 255, 255]).bytes());
}

#[test]
fn a_write_protected_file_stays_and_so_do_those_that_belong_with_it() {
    for (protected, output) in
        [("o.csv", "o.csv"), ("o.wavesmith", "o.wavesmith"), ("o.tmx", "o.tmx"), ("o-tiles.png", "o.tmx")]
    {
        let shell = Shell::new();
        let path = shell.write(protected, "precious");
        let mut permissions = path.metadata().unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        let (status, _, message) = shell.run(&format!("generate castle --size 2 --seed 1 -o {output}"));
        assert!(status == 1 && message.contains(protected) && message.contains("permission is denied"), "{message}");
        assert_eq!(
            (fs::read_to_string(path).unwrap().as_str(), shell.0.path().read_dir().unwrap().count()),
            ("precious", 2)
        );
    }
}

#[test]
fn a_json_map_tells_of_misspelt_fields_and_of_layers_that_it_leaves_out() {
    let shell = tiled::folder();
    shell.write("map.tmx", tiled::plain_map());
    shell.succeed("generate map.tmx --size 3 --seed 1 -o map.tmj");
    assert_each_has(&warnings(&shell, "inspect map.tmj"), &[]);
    let mut map: serde_json::Value = serde_json::from_slice(&fs::read(shell.path("map.tmj")).unwrap()).unwrap();
    let top = serde_json::json!({"name": "Top", "type": "tileLayer", "opactiy": 1, "brightness": 2});
    map["layers"].as_array_mut().unwrap().push(top);
    shell.write("map.tmj", map.to_string());
    let wanted: [&[&str]; 2] = [&["“opactiy”", "“opacity”"], &["“Top”", "left out", "Perhaps “tilelayer”"]];
    assert_each_has(&warnings(&shell, "inspect map.tmj"), &wanted);
}

#[test]
fn a_refusal_names_the_slip_that_led_to_it() {
    let shell = tiled::folder();
    shell.write("map.tmx", tiled::plain_map().replace("encoding=\"csv\"", "encodng=\"csv\""));
    shell.write_tile_set(&SET.replace(r#"name="b""#, r#"nmae="b""#));
    for (file, meant) in [("map.tmx", "encoding"), ("set.xml", "name")] {
        let (status, _, message) = shell.run(&format!("inspect {file}"));
        assert!(status == 1 && message.ends_with(&format!("Perhaps “{meant}” was meant.\n")), "{message}");
    }
}
