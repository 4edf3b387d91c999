//! The ways in which a mistake can be made, for each mistake that has more than one.
//!
//! Programs with the same mistake can print different things. One that lets a name take a sign may
//! apply the sign, or forget it. A report names only the mistake, but the misinterpreter needs the
//! way to predict the answers. Each enum here is named after its mistake.

use super::table::Mistake;

/// The ways of one mistake.
pub(crate) trait Way: Copy + 'static {
    const MISTAKE: Mistake;
    /// Of two ways that predict the same answers, the earlier is taken.
    const ALL: &[Self];
}

macro_rules! ways {
    ($($mistake:ident { $($(#[$doc:meta])* $way:ident,)* })*) => {
        $(
            #[derive(Clone, Copy, PartialEq, Eq)]
            pub(crate) enum $mistake {
                $($(#[$doc])* $way,)*
            }

            impl Way for $mistake {
                const MISTAKE: Mistake = Mistake::$mistake;
                const ALL: &[Self] = &[$(Self::$way,)*];
            }
        )*

        /// The names of the ways of `mistake`, in order. There are none if it has only one way.
        pub(super) fn names(mistake: Mistake) -> &'static [&'static str] {
            match mistake {
                $(Mistake::$mistake => &[$(stringify!($way),)*],)*
                _ => &[],
            }
        }
    };
}

ways! {
    // The other sides of chosen rules.
    EarlyZeroDivisor { AtOnce, AfterNextToken, }
    FractionAsInt { Cut, Rounded, }
    WrappingInts { At32Bits, At64Bits, }
    LonePoint { ReadAsZero, Unexpected, }
    SilentEnd { WithoutFarewell, WithFarewell, }

    // Scanning.
    SymbolsGlued {
        /// Only the characters of the relations and of `:=` stick together.
        Relations,
        AllOperators,
    }
    ReservedWord {
        /// No production takes the word.
        Keyword,
        /// The word is read as a number.
        Constant,
    }
    NameAsNumber {
        /// `inf`, `infinity` and `nan`, in any case.
        AsInC,
        /// Only `NaN` and `Infinity`.
        AsInJava,
    }
    ManyPoints { Accepted, Unexpected, Unrecognized, }
    NumberTakesLetters {
        Accepted,
        Unexpected,
        /// The token is unrecognized, and the message quotes its first character.
        UnrecognizedAtStart,
        /// The message quotes its first letter.
        UnrecognizedAtLetter,
    }

    // Parsing.
    TokenRespelt { FewestDigits, ThreeDecimals, }
    OperatorRefused {
        /// An undefined name that opens the command is still reported as undefined.
        AfterLookup,
        /// The operator is refused before that name is looked up.
        BeforeLookup,
    }
    OperandUnchecked {
        /// The token that stands in the operand's place is used up.
        TokenUsed,
        TokenKept,
    }
    SignedName { SignApplied, SignIgnored, }
    SignedParenthesis { SignApplied, SignIgnored, }
    ChainedComparison {
        FirstDecides,
        /// As in C: the truth so far, as 1 or 0, is compared with the next sum.
        TruthIsCompared,
    }
    CloseOptional {
        TokenKept,
        /// The token that stands in the place of `)` is used up.
        TokenUsed,
    }
    OpeningNameTooEarly {
        /// The name wins over an unexpected token, but not over an unrecognized character.
        BeforeUnexpected,
        BeforeAnyError,
    }
    LookupAfterNextToken { DropsLineOfToken, DropsLineOfName, }
    ScanningFirst {
        /// All up to the `;` is scanned first, across lines.
        Command,
        /// All up to the `;` or the line's end, whichever comes first.
        CommandWithinLine,
        Line,
    }

    // Recovering from an error.
    LineKept {
        /// After `Error`, the text up to the command's own `;` still goes.
        ButCommandFinished,
        Whole,
    }
    DropsToSemicolon {
        /// Up to the next `;` on the line, even if the command's own `;` has been read.
        NextOnThisLine,
        /// Up to the command's own `;`, or to the line's end if that comes first.
        OwnOnLine,
        /// Up to the command's own `;`, on whichever line that is.
        OwnOnAnyLine,
        /// The same, and then the rest of that line too.
        OwnAndTheRest,
    }
    NextLineDropped { IfErrorEndsItsLine, Always, }
    TokenSwallowed { BeforeLineIsDropped, AfterLineIsDropped, }
    NameLineDropped { IfUndefined, OnAnyError, }
    ErrorEnds { WithoutFarewell, WithFarewell, }

    // Variables.
    TypeKept {
        /// The assignment also prints its value in the old type.
        StoredAndPrinted,
        OnlyStored,
    }
    VariablesCut { OnlyStored, StoredAndPrinted, }
    StaleType { AfterError, AfterComparison, Always, }

    // Arithmetic.
    QuotientCut { KeepsItsType, BecomesInt, }
    WholeQuotientIsInt {
        IfExactlyWhole,
        /// A quotient counts as whole within the tolerance, and is then cut.
        IfNearlyWhole,
    }
    SmallQuotientIsZero {
        IfPositive,
        /// The test lacks `fabs`, and so catches every negative quotient too.
        AlsoIfNegative,
    }
    ZeroDivisorUnchecked { GivesInfinity, GivesZero, }
    SmallDivisorIsZero { BelowOne, BelowTolerance, UpToTolerance, }
    ResultsRounded { Thousandths, TenThousandths, Millionths, }

    // Comparing.
    WideTolerance {
        TenTimes,
        HundredTimes,
        FiveTimes,
        /// Numbers are equal if they are the same when rounded to three decimals.
        AsPrinted,
    }
    NarrowTolerance { TenTimes, HundredTimes, }
    OneSidedEquality { IfLeftIsSmaller, IfRightIsSmaller, }
    ComparedAsInts { OperandsCut, DifferenceCut, }
    RelationConstant { AlwaysFalse, AlwaysTrue, }

    // Printing.
    GeneralFormat { AllNumbers, OnlyFloats, }
    ShortestDigits {
        /// Rounded to three decimals, and then as short as can be: `2.5` and `2.0`.
        RoundedWithPoint,
        /// The same, but a whole float loses its point: `2.5` and `2`.
        Rounded,
        /// As Java prints a `double`.
        OfDouble,
        /// As Java prints a `float`.
        OfFloat,
    }
    OtherDecimals { Six, Two, Four, One, }
    DecimalsCut {
        /// The text of `%f` loses its last three digits.
        FromText,
        /// The value is multiplied by 1000, and cast to an int.
        FromValue,
    }
    NegativeRounding {
        /// Half a thousandth is added, and the sum is cut.
        AddsHalf,
        /// A thousandth is added whenever the fourth decimal calls for rounding.
        AddsOne,
    }
    FloatsAsInts { Cut, Rounded, }
    IntsAsFloats { ThreeDecimals, OneDecimal, }
}
