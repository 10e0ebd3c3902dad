//! Operator glue, so that a backend holds only its kernels.

/// Implements `+`, `-` and `*` for a type, with the right side owned or borrowed, from its
/// `+= &`, its `-= &` and [`Integer::times`](crate::Integer::times).
///
/// A generic type is written `operators!(Wrapper<T> where T)`, with `T` an `Integer`.
#[macro_export]
macro_rules! operators {
    ($type:ty $(where $inner:ident)?) => {
        $crate::operators!(@one $type, [$($inner)?], Add, add, |a, b| { a += b; a });
        $crate::operators!(@one $type, [$($inner)?], Sub, sub, |a, b| { a -= b; a });
        $crate::operators!(@one $type, [$($inner)?], Mul, mul, |a, b| {
            a = $crate::Integer::times(&a, b);
            a
        });
    };
    (@one $type:ty, [$($inner:ident)?], $op:ident, $method:ident, |$a:ident, $b:ident| $body:block) => {
        impl$(<$inner: $crate::Integer>)? ::core::ops::$op<&$type> for $type {
            type Output = Self;
            #[inline]
            fn $method(self, $b: &Self) -> Self {
                let mut $a = self;
                $body
            }
        }

        impl$(<$inner: $crate::Integer>)? ::core::ops::$op for $type {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                ::core::ops::$op::$method(self, &other)
            }
        }
    };
}

/// Declares a newtype around an unbounded integer of another crate, with everything that
/// [`Integer`](crate::Integer) asks of its supertraits, and free conversions both ways.
///
/// Write `wrap!(pub struct Mine(other::Int));`. The wrapped type must have `+= &`, `-= &` and
/// unary `-`. A type of fixed width must check these itself, and uses [`operators!`] instead.
#[macro_export]
macro_rules! wrap {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident($inner:ty)) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub $inner);

        impl ::core::convert::From<$inner> for $name {
            fn from(value: $inner) -> Self {
                Self(value)
            }
        }

        impl ::core::convert::From<$name> for $inner {
            fn from(value: $name) -> Self {
                value.0
            }
        }

        impl ::core::convert::From<i64> for $name {
            fn from(value: i64) -> Self {
                $crate::Integer::from_i64(value)
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.0, f)
            }
        }

        impl ::core::ops::Neg for $name {
            type Output = Self;
            #[inline]
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        impl ::core::ops::AddAssign<&Self> for $name {
            fn add_assign(&mut self, other: &Self) {
                self.0 += &other.0;
            }
        }

        impl ::core::ops::SubAssign<&Self> for $name {
            fn sub_assign(&mut self, other: &Self) {
                self.0 -= &other.0;
            }
        }

        $crate::operators!($name);
    };
}

/// Implements `FromStr` for a backend, by [`Integer::from_decimal`](crate::Integer::from_decimal).
#[macro_export]
macro_rules! from_str {
    ($type:ty) => {
        impl ::core::str::FromStr for $type {
            type Err = $crate::NotAnInteger;

            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                $crate::Integer::from_decimal(text).ok_or_else(::core::default::Default::default)
            }
        }
    };
}
