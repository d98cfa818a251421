use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, GBK, ISO_2022_JP, KOI8_U, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251,
    WINDOWS_1252, WINDOWS_1253, WINDOWS_1254,
};
use proptest::collection::vec;
use proptest::sample::select;

use super::Decoding;
use super::decode::{Guess, leaves_unchanged};
use crate::testing::{property, trickle};

/// Decodes at several read sizes, which must make no difference.
fn decode(bytes: &[u8], decoding: Decoding) -> (Vec<u8>, Option<Guess>) {
    let results = [usize::MAX, 1, 2, 3, 5].map(|size| {
        let mut decoder = trickle(bytes, size, decoding);
        let mut out = Vec::new();
        while !decoder.ended() {
            decoder.read(&mut out, size.min(4096)).unwrap();
        }
        (out, decoder.guess())
    });
    assert!(results.iter().all(|result| *result == results[0]), "{results:?}");
    if leaves_unchanged(bytes, decoding) {
        assert_eq!(results[0], (bytes.to_vec(), None));
    }
    results[0].clone()
}

/// What `text` is read as, once it has been saved in `encoding`.
fn saved_and_read(text: &str, encoding: &'static encoding_rs::Encoding) -> String {
    let (bytes, _, is_lossy) = encoding.encode(text);
    assert!(!is_lossy, "{text}");
    String::from_utf8_lossy(&decode(&bytes, Decoding::default()).0).into_owned()
}

#[test]
fn every_saved_form_gives_the_clean_text() {
    let clean = "one\ntwo é\n\nthree\n";
    let windows = clean.replace('\n', "\r\n");
    let little: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for form in [
        clean.as_bytes(),
        windows.as_bytes(),
        clean.replace('\n', "\r").as_bytes(),
        format!("\u{FEFF}{clean}").as_bytes(),
        &[b"\xFF\xFE", &little[..]].concat(),
        &[b"\xFE\xFF", &big[..]].concat(),
        &little,
        &big,
    ] {
        assert_eq!(decode(form, Decoding::default()), (clean.into(), None), "{form:?}");
    }
}

#[test]
fn each_line_end_is_treated_by_itself() {
    property(300, 150, vec(select(vec!["\r", "\n", "\r\n", "a", "é"]), 0..12), |pieces| {
        let text = pieces.concat();
        let clean = text.replace("\r\n", "\n").replace('\r', "\n");
        assert_eq!(decode(text.as_bytes(), Decoding::default()).0, clean.as_bytes());
        let keeping = Decoding { keep_cr: true, ..Decoding::default() };
        assert_eq!(decode(text.as_bytes(), keeping).0, text.as_bytes());
        let has_lone_cr = text.replace("\r\n", "").contains('\r');
        has_lone_cr && text.contains('\n')
    });
}

#[test]
fn any_bytes_give_the_same_for_any_reads() {
    let pieces: Vec<&[u8]> =
        vec![b"\r", b"\n", b"a ", b"\xC3\xA9", b"\xE9", b"\xEF\xF0\xE8", b"\xD6\xD0", b"\xE2\x82"];
    property(300, 100, vec(select(pieces), 0..16), |pieces| {
        decode(&pieces.concat(), Decoding::default()).1.is_some()
    });
}

#[test]
fn a_guess_says_where_and_what() {
    let (text, guess) = decode(b"one\r\nb\r\n\xE9t\xE9", Decoding::default());
    assert_eq!(text, "one\nb\nété".as_bytes());
    assert_eq!(guess.unwrap().offset, 6);
    assert_eq!(guess.unwrap().remark().message, "this is not UTF-8, so it is read as Windows-1252");
}

#[test]
fn legacy_encodings_are_told_apart() {
    for (text, encoding) in [
        ("S -> если E то S иначе S", WINDOWS_1251),
        ("привет", WINDOWS_1251),
        ("{ программа вычисляет наибольший общий делитель двух чисел }", KOI8_U),
        ("x := 1; // αρχική τιμή της μεταβλητής", WINDOWS_1253),
        ("// 计算两个数的最大公约数", GBK),
        // In GBK, this starts with a character that is valid UTF-8.
        ("// 一个简单的表达式文法", GBK),
        ("// 計算兩個數的最大公約數", BIG5),
        ("// 二つの数の最大公約数を求める", SHIFT_JIS),
        ("// 二つの数の最大公約数を求める", EUC_JP),
        ("// 두 수의 최대공약수를 구한다", EUC_KR),
        ("# wyrażenie składa się z części, które można łączyć", WINDOWS_1250),
        ("# değişken tanımı başlangıçta yapılır, döngü şartı sağlanır", WINDOWS_1254),
    ] {
        assert_eq!(saved_and_read(text, encoding), text, "{}", encoding.name());
    }
}

#[test]
fn western_text_is_windows_1252_however_short() {
    let texts = "é café começo ação ÄÖÜß åäö þýðing año ¿qué? «été» £5 x² a×b ¬p µs §§ “x” € \
        [a-zàâçéèêëîïôùûü] [áéíóúÁÉÍÓÚñÑ] [àèìòùáéíóú] Müller,François,Ñandú,Åse 1½ n° ±1 a÷b \
        [À-ÖØ-öø-ÿ] [áéíóúàèìòùâêîôûãõçñ] àáâãäåæçèéêë ß ñ ø þ õ";
    for text in texts.split_whitespace().chain([texts]) {
        assert_eq!(saved_and_read(text, WINDOWS_1252), text);
    }
}

#[test]
fn bad_bytes_stay_once_the_text_is_known_to_be_utf8() {
    for damaged in [&b"\xC3\xA9 \xE9"[..], b"\xC3\xA9 \xFF\xFE\xFD", b"\xC3\xA9\n\xEF\xF0\xE8\xE2"]
    {
        assert_eq!(decode(damaged, Decoding::default()), (damaged.to_vec(), None));
    }
    let strict = Decoding { utf8_only: true, ..Decoding::default() };
    assert_eq!(decode(b"a \xE9", strict), (b"a \xE9".to_vec(), None));
}

#[test]
fn a_lone_zero_stays() {
    assert_eq!(decode(b"a\0b", Decoding::default()).0, b"a\0b");
}

#[test]
fn a_named_encoding_is_used() {
    let decoding = Decoding { encoding: "koi8-r".parse().ok(), ..Decoding::default() };
    assert_eq!(decode(b"\xC4\xC1", decoding), ("да".into(), None));
}

#[test]
fn a_fallback_is_only_for_what_is_not_utf8() {
    let text = "a\n一\n文法\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (label, bytes) in [
        ("gbk", &*GBK.encode(text).0),
        ("iso-2022-jp", &*ISO_2022_JP.encode(text).0),
        ("utf-16le", &utf16),
    ] {
        let decoding = Decoding { fallback: label.parse().ok(), ..Decoding::default() };
        assert_eq!(decode(bytes, decoding), (text.into(), None), "{label}");
        assert_eq!(decode(text.as_bytes(), decoding), (text.into(), None), "{label}");
    }
}
