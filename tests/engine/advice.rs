//! Advice reaches the command line, is short, and names its option.

use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Picture};

use crate::matching::{TOWN, write_map};
use crate::shell::Shell;
use crate::support::*;

fn advice(shell: &Shell, line: &str) -> Vec<String> {
    let (_, output, messages) = shell.run(line);
    (output + &messages).lines().filter_map(|line| line.strip_prefix("Advice: ")).map(String::from).collect()
}

fn on_generating(shell: &Shell, arguments: &str) -> Vec<String> {
    advice(shell, &format!("generate {arguments} --size 16 --seed 1 -o out.png"))
}

#[test]
fn a_source_that_needs_no_advice_gets_none() {
    let shell = Shell::new();
    write_map(&shell, "town.tmx", TOWN);
    // Only a map's own edge has these tiles, so they lack a neighbour.
    write_map(&shell, "edge.tmx", "ab...... ........ ..*..... ........ ........ ......cd");
    for input in ["shore.png", "town.tmx", "edge.tmx", "castle", "meadow"] {
        assert_eq!(on_generating(&shell, input), [""; 0], "{input}");
    }
}

#[test]
fn each_fix_has_an_option_that_ends_its_advice() {
    let shell = Shell::new();
    let clean = drawing(SHORE);
    let noisy = Picture::from_fn(10, 10, |x, y| {
        Colour([0, 1, 2, 3].map(|i| clean.get(x, y).0[i] + u8::from(i == 0 && x == y)))
    });
    let photo = Picture::from_fn(200, 150, |x, y| Colour::rgb(x as u8, (y + x / 3) as u8, (x * y / 120) as u8));
    let screenshot =
        wavesmith::internals::render::picture(&filled(&opened("castle"), 1), 1).unwrap().crop(3, 0, [380, 384]);
    let cut = "--tile-size 16x16 --tile-offset 13,0 --pattern-size 1 --symmetry 1";
    for (picture, option) in [
        (clean.resized(40, 40), "--scale-down 4"),
        (noisy, "--merge-colours"),
        (photo, "--reduce-colours"),
        (screenshot, cut),
    ] {
        picture::write(&shell.path("poor.png"), &picture).unwrap();
        let lines = on_generating(&shell, "poor.png");
        assert!(lines.len() <= 3 && lines[0].starts_with("Add --auto"), "{lines:?}");
        assert!(lines.iter().any(|line| line.ends_with(&format!("({option})."))), "{lines:?}");
        for mended in [option, "--auto"] {
            shell.succeed(&format!("generate poor.png {mended} --size 16 --seed 1 -o out.png"));
            assert!(on_generating(&shell, &format!("poor.png {mended}")).iter().all(|line| !line.contains(option)));
        }
    }
    assert_eq!(shell.run("generate castle --scale-down 2 -o out.png").0, 2);
}

fn write_roads(shell: &Shell, bend_letter: &str, neighbours: &str) {
    let tiles =
        format!(r#"<tile name="grass"/><tile name="road" symmetry="I"/><tile name="bend" symmetry="{bend_letter}"/>"#);
    shell.write("roads.xml", format!("<set><tiles>{tiles}</tiles><neighbors>{neighbours}</neighbors></set>"));
    shell.write("roads/keep", "");
    for (name, rows) in [("grass", "ggg ggg ggg"), ("road", "ggg aaa ggg"), ("bend", "gag gaa ggg")] {
        write_drawing(&shell.path(&format!("roads/{name}.png")), rows);
    }
}

#[test]
fn a_wrong_symmetry_letter_is_named_and_can_be_changed() {
    let shell = Shell::new();
    let neighbours = r#"<neighbor left="grass" right="grass"/><neighbor left="road" right="road"/>
        <neighbor left="road 1" right="grass"/><neighbor left="bend" right="road"/><neighbor left="grass" right="bend"/>"#;
    for wrong in ["I", "X", "T", "\\"] {
        write_roads(&shell, wrong, neighbours);
        let said = format!(
            "The picture of “bend” has the symmetry L, though the file says {wrong}, so it is turned wrongly. Change it (--fix-symmetry)."
        );
        assert_eq!(advice(&shell, "inspect roads.xml"), [said]);
        assert_eq!(advice(&shell, "inspect roads.xml --fix-symmetry"), [""; 0]);
    }
    let mended = shell.cells("roads.xml --fix-symmetry --seed 1");
    write_roads(&shell, "L", neighbours);
    assert!(mended == shell.cells("roads.xml --seed 1") && mended.iter().any(|name| name == "bend 3"));
}

#[test]
fn tiles_that_lack_a_neighbour_share_one_line() {
    let shell = Shell::new();
    write_roads(&shell, "L", r#"<neighbor left="grass" right="grass"/>"#);
    let lines = on_generating(&shell, "roads.xml");
    assert!(matches!(&lines[..], [only] if only.contains("no neighbour") && only.contains("road, bend")), "{lines:?}");
    assert_eq!(on_generating(&shell, "roads.xml --exclude road --exclude bend"), [""; 0]);
}

#[test]
fn a_job_list_gets_three_lines_at_most() {
    let shell = Shell::new();
    let job = |scale: u32| {
        picture::write(&shell.path(&format!("{scale}.png")), &drawing(SHORE).resized(10 * scale, 10 * scale)).unwrap();
        format!(r#"<overlapping name="{scale}" size="8" screenshots="1"/>"#)
    };
    shell.write("jobs.xml", format!("<samples>{}</samples>", (1..=6).map(job).collect::<String>()));
    let lines = advice(&shell, "batch jobs.xml --seed 1 -o out");
    assert!(
        lines.len() == 3 && lines[0].starts_with("002-2: The sample looks like pixel art scaled up 2 times"),
        "{lines:?}"
    );
}
