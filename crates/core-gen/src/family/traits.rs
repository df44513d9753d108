//! The standard traits that read the same on every type, written once.

/// All that a type has by implementing `Family` and `FromStr`. A generic one gives its parameters in
/// brackets, and the name that `Debug` prints.
#[doc(hidden)]
#[macro_export]
macro_rules! __family {
    ($type:ident) => {
        $crate::__family!([] $type, stringify!($type));
    };
    ([$($generics:tt)*] $type:ty, $name:expr) => {
        $crate::__family!(@root [$($generics)*] $type, $name);

        impl<$($generics)*> From<&$crate::OrderedTree> for $type {
            fn from(tree: &$crate::OrderedTree) -> Self {
                $crate::Family::from_tree(tree)
            }
        }

        impl<$($generics)*> From<$crate::OrderedTree> for $type {
            fn from(tree: $crate::OrderedTree) -> Self {
                Self::from(&tree)
            }
        }

        impl<$($generics)*> From<&$type> for $crate::OrderedTree {
            fn from(object: &$type) -> Self {
                $crate::Family::to_tree(object)
            }
        }

        impl<$($generics)*> From<$type> for $crate::OrderedTree {
            fn from(object: $type) -> Self {
                Self::from(&object)
            }
        }
    };
    // What the tree has too.
    (@root [$($generics:tt)*] $type:ty, $name:expr) => {
        $crate::__family!(@text [$($generics)*] $type, $name);

        impl<$($generics)*> ::std::fmt::Display for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                $crate::__private::display(f, |out| $crate::Family::print(self, out))
            }
        }

        /// The family's smallest object.
        impl<$($generics)*> Default for $type {
            fn default() -> Self {
                $crate::Family::from_dyck_word($crate::DyckWord::default())
            }
        }

        $crate::__if_quickcheck! {
            /// Semilengths up to the generator's size: uniform, path-like and star-like trees.
            /// Shrinking removes edges from the tree.
            impl<$($generics)*> $crate::quickcheck::Arbitrary for $type {
                fn arbitrary(source: &mut $crate::quickcheck::Gen) -> Self {
                    $crate::__private::arbitrary(source)
                }

                fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
                    $crate::__private::shrink(self)
                }
            }
        }
    };
    // What a bare word has too.
    (@text [$($generics:tt)*] $type:ty, $name:expr) => {
        $crate::__family!(@serde [$($generics)*] $type);

        impl<$($generics)*> ::std::fmt::Debug for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                write!(f, "{}(\"{}\")", $name, self)
            }
        }

        impl<$($generics)*> TryFrom<&str> for $type {
            type Error = <Self as ::std::str::FromStr>::Err;

            fn try_from(text: &str) -> Result<Self, Self::Error> {
                text.parse()
            }
        }
    };
    // A value is stored as its text, and parsed when read, so that nothing invalid comes back.
    (@serde [$($generics:tt)*] $type:ty) => {
        $crate::__if_serde! {
            const _: () = {
                use $crate::__private::serde::{Deserialize, Deserializer, Serialize, Serializer, de};

                impl<$($generics)*> Serialize for $type {
                    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                        serializer.collect_str(self)
                    }
                }

                impl<'de, $($generics)*> Deserialize<'de> for $type {
                    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
                    }
                }
            };
        }
    };
}

/// `Family`'s three required methods, for a type whose one field is a `Compact` or a `DyckWord`.
#[doc(hidden)]
#[macro_export]
macro_rules! __stored {
    ($field:ident: Compact) => {
        #[inline(always)]
        fn from_dyck_word(word: $crate::DyckWord) -> Self {
            Self { $field: $crate::__private::Compact::from_word(word) }
        }

        #[inline(always)]
        fn to_dyck_word(&self) -> $crate::DyckWord {
            self.$field.to_word()
        }

        #[inline]
        fn semilength(&self) -> usize {
            self.$field.semilength()
        }
    };
    ($field:ident: DyckWord) => {
        #[inline]
        fn from_dyck_word($field: $crate::DyckWord) -> Self {
            Self { $field }
        }

        #[inline]
        fn to_dyck_word(&self) -> $crate::DyckWord {
            self.$field.clone()
        }

        #[inline]
        fn semilength(&self) -> usize {
            self.$field.semilength()
        }
    };
}

/// Makes a family of a type that holds its Dyck word in the field `word`, and spells it step by
/// step. The type has `new` for its letters and `from_steps`, and the error has `index`.
#[doc(hidden)]
#[macro_export]
macro_rules! __word_family {
    (
        $type:ident, $error:ident,
        name: $name:literal, size: $unit:literal, code: $code:ident,
        letters: $letter:ident { $up:ident: $u:literal, $down:ident: $d:literal }, end: $end:literal
    ) => {
        $crate::__family!($type);

        impl $crate::Family for $type {
            const NAME: &'static str = $name;
            const SIZE_UNIT: &'static str = $unit;
            const MIN_SIZE: usize = 0;
            const DEFAULT_CODE: $crate::Code = $crate::Code::$code;
            const STATISTICS: &'static [$crate::Statistic<Self>] =
                <Self as $crate::WordStatistics>::WORD_STATISTICS;
            const BIG_STATISTICS: &'static [$crate::BigStatistic<Self>] =
                <Self as $crate::WordStatistics>::BIG_WORD_STATISTICS;

            $crate::__stored!(word: DyckWord);

            fn write_listing(
                listing: $crate::Listing<Self>,
                out: &mut dyn ::std::io::Write,
            ) -> ::std::io::Result<()> {
                use $crate::__private::{Letters, write_letter_lines};
                let letters = Letters { around: ["", $end], ..Letters::new([$u, $d]) };
                write_letter_lines(listing, letters, out)
            }

            fn print(&self, out: &mut $crate::__private::Printer<'_>) {
                out.letters(self.word.steps(), [$u, $d].map(|it| it.as_bytes()[0]));
                out.bytes($end.as_bytes());
            }
        }

        impl ::std::str::FromStr for $type {
            type Err = $crate::ParseError<$error>;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let letters = [$u, $d].map(|it| it.as_bytes()[0]);
                let expected = concat!("`", $u, "` or `", $d, "`");
                $crate::__private::parse_letters(
                    text,
                    letters,
                    expected,
                    Self::from_steps,
                    $error::index,
                )
            }
        }

        impl $crate::WordStatistics for $type {}

        impl TryFrom<Vec<$letter>> for $type {
            type Error = $error;

            fn try_from(letters: Vec<$letter>) -> Result<Self, $error> {
                Self::new(letters)
            }
        }

        impl From<$crate::DyckWord> for $type {
            #[inline]
            fn from(word: $crate::DyckWord) -> Self {
                Self { word }
            }
        }

        impl From<$type> for $crate::DyckWord {
            #[inline]
            fn from(object: $type) -> Self {
                object.word
            }
        }

        impl AsRef<$crate::DyckWord> for $type {
            #[inline]
            fn as_ref(&self) -> &$crate::DyckWord {
                &self.word
            }
        }

        impl From<$crate::Step> for $letter {
            #[inline]
            fn from(step: $crate::Step) -> Self {
                match step {
                    $crate::Step::Up => Self::$up,
                    $crate::Step::Down => Self::$down,
                }
            }
        }

        impl From<$letter> for $crate::Step {
            #[inline]
            fn from(letter: $letter) -> Self {
                match letter {
                    $letter::$up => Self::Up,
                    $letter::$down => Self::Down,
                }
            }
        }
    };
}

/// `Display`, `FromStr` and serde for an enum with `ALL` and `name`.
#[doc(hidden)]
#[macro_export]
macro_rules! __named {
    ($type:ident, $what:literal) => {
        impl ::std::fmt::Display for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl ::std::str::FromStr for $type {
            type Err = $crate::NameError;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                $crate::NameError::find($what, name, Self::ALL.iter().copied(), |it| it.name())
            }
        }

        $crate::__family!(@serde [] $type);
    };
}

/// Keeps the macro's items if the feature is on in this crate. A `cfg` among them would ask the caller's.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_serde { ($($item:item)*) => { $($item)* }; }

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_serde {
    ($($item:item)*) => {};
}

/// Keeps the macro's items if the feature is on in this crate. A `cfg` among them would ask the caller's.
#[cfg(feature = "quickcheck")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_quickcheck { ($($item:item)*) => { $($item)* }; }

#[cfg(not(feature = "quickcheck"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_quickcheck {
    ($($item:item)*) => {};
}
