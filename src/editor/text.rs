//! The words that present a command in the menus, the tooltips and the help.

pub struct Text {
    pub label: &'static str,
    /// Such as "Ctrl+S". Empty if there is no shortcut.
    pub keys: &'static str,
    pub about: &'static str,
}

/// Declares an enum with a `text` method, from one row for each variant: `Variant: label, keys, about;`.
/// A variant that is listed after `wrapping` holds another such enum, and has that enum's text.
macro_rules! enum_with_text {
    ($(#[$doc:meta])* $name:ident $(wrapping $($wrapper:ident($inner:ty)),+)? {
        $($(#[$variant_doc:meta])* $variant:ident: $label:literal, $keys:literal, $about:literal;)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($($wrapper($inner),)+)?
            $($(#[$variant_doc])* $variant,)*
        }

        impl $name {
            pub fn text(self) -> Text {
                match self {
                    $($(Self::$wrapper(inner) => inner.text(),)+)?
                    $(Self::$variant => Text { label: $label, keys: $keys, about: $about },)*
                }
            }
        }
    };
}
pub(super) use enum_with_text;
