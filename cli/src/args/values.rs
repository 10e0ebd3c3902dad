//! Parsers for the values of options.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use wrtwist::backends::Backend;
use wrtwist::{Error, Filter};

use wrtwist::front::{self, Big, Choice, cosine};
pub use wrtwist::front::{count, length};

pub fn choice() -> impl TypedValueParser<Value = Choice> {
    let names = ["auto"].into_iter().chain(Backend::ALL.iter().map(|backend| backend.name()));
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

pub fn filter(text: &str) -> Result<Filter<Big>, Error> {
    Filter::default().cos(cosine(text)?)
}

pub fn only(text: &str) -> Result<String, Error> {
    front::only(Filter::default(), text).map(|_| text.into())
}

pub fn encoding(name: &str) -> Result<&'static encoding_rs::Encoding, String> {
    let name = name.to_ascii_lowercase();
    let label = match name.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        other => other,
    };
    encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| "no such encoding is known".into())
}

pub fn seconds(text: &str) -> Result<std::time::Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| std::time::Duration::try_from_secs_f64(seconds).ok())
        .ok_or("it must be a number of seconds")
}
