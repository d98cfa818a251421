//! The text of each shell's script.

use super::flags::{Flag, Value};

/// With `-o default`, bash completes and quotes a file name wherever the function offers nothing.
/// bash cuts `--out=x` into three words. macOS has bash 3.2, which lacks `compopt`.
pub fn bash(command: &str, flags: &[Flag]) -> String {
    let mut arms = String::new();
    for (value, action) in [
        (Value::File, ":"),
        (Value::Folder, "compopt +o default -o dirnames 2> /dev/null"),
        (Value::Text, "compopt +o default 2> /dev/null"),
    ] {
        let spellings = spellings_with(value, flags);
        if !spellings.is_empty() {
            arms += &format!("        {})\n            {action} ;;\n", spellings.join(" | "));
        }
    }
    let long_flags = long_flags(flags);
    format!(
        r#"# ll1kit's completion for bash
_ll1kit_{command}() {{
    local current=$2 previous=$3 flag
    COMPREPLY=()
    if [[ $previous == = ]]; then
        previous=${{COMP_WORDS[COMP_CWORD - 2]}}
    fi
    case $previous in
{arms}        *)
            for flag in {long_flags}; do
                if [[ $current == -* && $flag == "$current"* ]]; then
                    COMPREPLY+=("$flag")
                fi
            done ;;
    esac
    return 0
}}
complete -o default -F _ll1kit_{command} {command}
"#
    )
}

/// zsh's `_files` would run a `$(…)` to learn which folder it stands for, so such a word is left
/// alone. The last lines let the script be sourced as well as found on `fpath`.
pub fn zsh(command: &str, flags: &[Flag]) -> String {
    let mut specifications = String::new();
    for flag in flags {
        let help = escaped(&flag.help, r"\[]:$`");
        let (takes_value, action) = match flag.value {
            Value::None => (false, ""),
            Value::File => (true, ":file:_files"),
            Value::Folder => (true, ":folder:_files -/"),
            Value::Text => (true, ":value: "),
        };
        for spelling in flag.spellings() {
            let joiner = if takes_value { "=" } else { "" };
            let specification = format!("*{spelling}{joiner}[{help}]{action}");
            specifications += &format!("        '{}' \\\n", specification.replace('\'', r"'\''"));
        }
    }
    format!(
        r#"#compdef {command}
# ll1kit's completion for zsh
_{command}() {{
    if [[ $compstate[quote] != \' && $PREFIX$SUFFIX == (|*[^\\])(\\\\)#(\$\(|\`)* ]]; then
        return 1
    fi
    _arguments -s -S \
{specifications}        '*:file:_files'
}}
if [[ $funcstack[1] == _{command} ]]; then
    _{command} "$@"
else
    compdef _{command} {command}
fi
"#
    )
}

pub fn fish(command: &str, flags: &[Flag]) -> String {
    let mut script = "# ll1kit's completion for fish\n".to_owned();
    for flag in flags {
        script += &format!("complete -c {command} -l {}", flag.long);
        if let Some(letter) = flag.short {
            script += &format!(" -s {letter}");
        }
        script += match flag.value {
            Value::None => "",
            Value::File => " -r",
            Value::Folder => " -x -a '(__fish_complete_directories)'",
            Value::Text => " -x",
        };
        script += &format!(" -d '{}'\n", escaped(&flag.help, r"\'"));
    }
    script
}

pub fn elvish(command: &str, flags: &[Flag]) -> String {
    let take_text = spellings_with(Value::Text, flags).join(" ");
    let long_flags = long_flags(flags);
    format!(
        r#"# ll1kit's completion for elvish
set edit:completion:arg-completer[{command}] = {{|@words|
    use str
    if (has-value [{take_text}] $words[-2]) {{
        nop
    }} elif (str:has-prefix $words[-1] -) {{
        put {long_flags}
    }} else {{
        edit:complete-filename $words[-1]
    }}
}}
"#
    )
}

/// `--grammar --positions …`.
fn long_flags(flags: &[Flag]) -> String {
    let spellings: Vec<String> = flags.iter().map(|flag| format!("--{}", flag.long)).collect();
    spellings.join(" ")
}

/// The spellings of all flags that take `value`.
fn spellings_with(value: Value, flags: &[Flag]) -> Vec<String> {
    flags.iter().filter(|flag| flag.value == value).flat_map(Flag::spellings).collect()
}

/// `text`, with a backslash before each of the `special` characters.
fn escaped(text: &str, special: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        if special.contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
