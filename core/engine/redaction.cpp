#include "core/engine/redaction.h"

#include <algorithm>

namespace lastcall::engine {

QString redacted(QString text, const config::Variables &variables) {
    constexpr qsizetype shortestSecret = 6;
    QStringList names;
    for (auto variable = variables.begin(); variable != variables.end(); ++variable)
        if (variable.value().size() >= shortestSecret && text.contains(variable.value()))
            names.append(variable.key());
    std::ranges::sort(names, std::greater(), [&](const QString &name) { return variables[name].size(); });
    for (const QString &name : std::as_const(names))
        text.replace(variables[name], "${" + name + '}');
    return text;
}

} // namespace lastcall::engine
