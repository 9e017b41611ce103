#pragma once

namespace lastcall::config {

/// Stands for any field in an initialiser.
struct AnyField {
    template <typename T>
    operator T() const;
};

/// How many fields a plain struct has. Code that must deal with each of them asserts the number, so that the build
/// fails there when the struct gains one.
template <typename T, typename... Given>
constexpr int fieldCount() {
    if constexpr (requires { T{Given()..., AnyField()}; })
        return fieldCount<T, Given..., AnyField>();
    else
        return sizeof...(Given);
}

} // namespace lastcall::config
