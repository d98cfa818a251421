//! The completion scripts. `make test-completion` presses Tab in the real shells.

use crate::shell::{Shell, run};

#[test]
fn a_script_lists_every_flag_and_asks_the_program_nothing() {
    for program in ["lex", "firstfollow", "ll1table", "parse", "ll1fix", "ll1gen", "ll1view"] {
        // bpaf's own list, which the scripts are not made from.
        let listed = run(&format!("{program} --bpaf-complete-rev=1 - | cut -f 1"));
        let flags: Vec<&str> =
            listed.clean().lines().filter_map(|f| f.strip_prefix("--")).collect();
        assert!(flags.len() >= 5, "{flags:?}");
        for shell in ["bash", "zsh", "fish", "elvish"] {
            let script = run(&format!("{program} -e x --bpaf-complete-style-{shell}"));
            let words: Vec<&str> = script.clean().split([' ', '\n', '=', '[', ';', '*']).collect();
            for flag in &flags {
                let is_listed = words.iter().any(|word| word.trim_start_matches('-') == *flag);
                assert!(is_listed, "{program} in {shell} lacks --{flag}");
            }
            assert!(!words.contains(&"eval") && !script.out.contains("bpaf"), "{}", script.out);
        }
    }
}

#[test]
fn bash_completes_a_flag_and_runs_nothing() {
    let shell = Shell::new().file("mine.csv", "mine\n").file(
        "tab.bash",
        r#"source <(ll1table --bpaf-complete-style-bash)
        COMP_WORDS=(ll1table '$(touch ran)' '>' mine.csv --fo) COMP_CWORD=4
        read -r _ _ _ _ function _ < <(complete -p ll1table)
        $function ll1table --fo mine.csv
        echo "${COMPREPLY[@]}""#,
    );
    let tab = shell.run("bash tab.bash; cat mine.csv; ls");
    assert_eq!(tab.clean(), "--format\nmine\nmine.csv\ntab.bash\n");
}

#[test]
fn a_question_about_completion_never_starts_the_work() {
    let asked = run(r#"lex --bpaf-complete-rev=8 "$(printf '\377')""#);
    assert_eq!(asked.clean(), "");
}
