//! Finds the features of one answer of a script.

mod syntax;
mod text;
mod value;

use crate::feature::{Feature, Features};
use crate::reference::Reference;

/// What the answer with this index has. The one after the last is the farewell.
pub(crate) fn features(script: &Reference, index: usize) -> Features {
    let (earlier, later) = script.commands.split_at(index.min(script.commands.len()));
    let mut features = text::surroundings(script, earlier.len());
    if let Some(command) = later.first() {
        let tokens = command.tokens_read();
        features.extend(text::spelling(command, &tokens, earlier));
        features.extend(syntax::features(command, &tokens));
        features.extend(value::features(command, &tokens, earlier));
    }
    features.extend((!earlier.is_empty()).then_some(Feature::Follows));
    features.extend((later.len() > 1).then_some(Feature::Precedes));
    features
}
