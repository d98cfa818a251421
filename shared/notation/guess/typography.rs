//! What word processors, LaTeX, Markdown and East Asian keyboards make of a grammar's characters.

/// How many bytes to take, and what to put in their place.
pub type Replacement<'a> = (usize, &'a str);

/// A command of LaTeX, a character of Word's symbol font, a prime that was set apart, or GBK's `→`
/// or `ε` in a file that has too little else to tell its encoding by.
pub fn pasted(text: &str) -> Option<Replacement<'static>> {
    const PASTED: [(&str, &str); 8] = [
        ("¡ú", "->"),
        ("¦Å", "ε"),
        (" ′", "'"),
        ("\u{F0AE}", "->"),
        ("\\longrightarrow", "->"),
        ("\\rightarrow", "->"),
        ("\\to", "->"),
        ("\\mid", "|"),
    ];
    let &(written, plain) = PASTED.iter().find(|(written, _)| text.starts_with(written))?;
    let is_longer_command = written.starts_with('\\')
        && text[written.len()..].starts_with(|c: char| c.is_ascii_alphabetic());
    if is_longer_command { None } else { Some((written.len(), plain)) }
}

/// The escape or the entity that `text` starts with.
pub fn markdown_escape(text: &str) -> Option<Replacement<'_>> {
    const ENTITIES: [(&str, &str); 4] =
        [("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&"), ("<br>", " ")];
    if let [b'\\', next, ..] = text.as_bytes()
        && next.is_ascii_punctuation()
    {
        return Some((2, &text[1..2]));
    }
    let &(entity, plain) = ENTITIES.iter().find(|(entity, _)| text.starts_with(entity))?;
    Some((entity.len(), plain))
}

/// `text` with Markdown's escapes undone.
pub fn without_markdown(text: &str) -> String {
    let mut plain = String::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let (length, piece) =
            markdown_escape(rest).unwrap_or((c.len_utf8(), &rest[..c.len_utf8()]));
        plain.push_str(piece);
        rest = &rest[length..];
    }
    plain
}

/// What a typographer's character stands for.
pub fn plain_character(c: char) -> Option<&'static str> {
    Some(match c {
        '’' | '′' | '´' | 'ʹ' | 'ʼ' => "'",
        '″' => "''",
        '⟨' | '〈' | '\u{2329}' => "<",
        '⟩' | '〉' | '\u{232A}' => ">",
        '∣' | '│' | '｜' | '丨' | 'ǀ' => "|",
        '\u{200B}' | '\u{FEFF}' | '\u{AD}' | '\x1A' => "",
        '\t' | '\n' | ' ' => return None,
        _ if c.is_whitespace() => " ",
        _ => return None,
    })
}

/// The ASCII character of which `c` is the full-width form, as `（` is of `(`.
pub fn narrow(c: char) -> Option<char> {
    const DISTANCE: u32 = '！' as u32 - '!' as u32;
    if ('！'..='～').contains(&c) { char::from_u32(u32::from(c) - DISTANCE) } else { None }
}
