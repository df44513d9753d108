//! The one list of the families.

use core_gen::Family;

/// A family that is in the list, and so has a [`FamilyKind`].
pub trait Member: Family + sealed::Sealed {
    /// The family's entry.
    const KIND: FamilyKind;
}

mod sealed {
    pub trait Sealed {}
}

// `$d` is a dollar sign, which the inner macro cannot otherwise be given.
macro_rules! families {
    ($d:tt $($variant:ident: $type:ident, $aliases:expr;)+) => {
        /// A family as a value. Its name parses in any letter case, in the plural, or by an alias.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum FamilyKind {
            $(#[doc = concat!("[`", stringify!($type), "`](crate::", stringify!($type), ").")] $variant,)+
        }

        impl FamilyKind {
            /// Every family.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The family's other names.
            pub const fn aliases(self) -> &'static [&'static str] {
                match self {
                    $(Self::$variant => &$aliases,)+
                }
            }
        }

        $(
            impl sealed::Sealed for crate::$type {}

            impl Member for crate::$type {
                const KIND: FamilyKind = FamilyKind::$variant;
            }
        )+

        /// Evaluates an expression with a type name bound to the family that a [`FamilyKind`] names.
        ///
        /// The expression is compiled for every family, later ones too, so it should need no more of
        /// the type than [`Member`](crate::Member).
        ///
        /// ```
        /// use catalan_families::{Family, FamilyKind, with_family};
        ///
        /// assert_eq!(with_family!(FamilyKind::Triangulation, F => F::count(6)), Ok(14));
        /// ```
        #[macro_export]
        macro_rules! with_family {
            ($d kind:expr, $d name:ident => $d body:expr) => {
                match $d kind {
                    $($crate::FamilyKind::$variant => {
                        type $d name = $crate::$type;
                        $d body
                    })+
                    #[allow(unreachable_patterns)]
                    _ => panic!("the macro is made from the same list as the enum"),
                }
            };
        }
    };
}

families! { $
    Tree: OrderedTree, ["ordered-tree", "plane-tree", "tuple"];
    Parentheses: Parentheses, ["parens", "parenthesis", "brackets", "dyck", "dyck-word", "dyck-path"];
    BinaryTree: BinaryTree, ["binary"];
    Triangulation: Triangulation, ["polygon"];
    LatticePath: LatticePath, ["lattice", "path"];
    Gambler: GamblerSequence, ["gambler-sequence", "gamblers-ruin", "ruin"];
    NoncrossingPartition: NoncrossingPartition, ["partition", "set-partition"];
    NoncrossingMatching: NoncrossingMatching, ["matching", "perfect-matching", "chord-diagram"];
    Tableau: Tableau, ["tableaux", "standard-tableau", "standard-tableaux", "syt"];
    Avoiding123: Avoiding123, ["123-avoiding", "av123"];
    Avoiding132: Avoiding132, ["132-avoiding", "av132"];
    Avoiding213: Avoiding213, ["213-avoiding", "av213"];
    Avoiding231: Avoiding231, ["231-avoiding", "av231", "stack-sortable"];
    Avoiding312: Avoiding312, ["312-avoiding", "av312"];
    Avoiding321: Avoiding321, ["321-avoiding", "av321"];
}
