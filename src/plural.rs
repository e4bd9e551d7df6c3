//! Numbers with their nouns, for every message of the window, the command line and the errors.

use std::fmt::Display;

/// "1 tile", "3 tiles", "2 boxes". `noun` is singular, and its last word has a regular plural.
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    let ending = match noun {
        _ if count == "1" => "",
        _ if ["s", "x", "ch", "sh"].iter().any(|end| noun.ends_with(end)) => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// The words that agree with a count, such as "does" or "do".
pub fn agreeing<'a>(count: impl Display, one: &'a str, several: &'a str) -> &'a str {
    if count.to_string() == "1" { one } else { several }
}

/// "oak, pine, birch and 2 more".
pub fn first_few(mut names: Vec<String>) -> String {
    const MOST: usize = 3;
    let more = names.len().saturating_sub(MOST);
    names.truncate(MOST);
    names.join(", ") + &if more > 0 { format!(" and {more} more") } else { String::new() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_one_is_singular() {
        assert_eq!(
            [0, 1, 21].map(|count| counted(count, "open cell")),
            ["0 open cells", "1 open cell", "21 open cells"]
        );
        assert_eq!(counted(2, "box"), "2 boxes");
        assert_eq!([1, 2].map(|count| agreeing(count, "is", "are")), ["is", "are"]);
    }
}
