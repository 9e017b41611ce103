#pragma once

#include <QFileInfo>

#include <algorithm>

namespace lastcall::watch {

/// For the systems that watch whole trees: whether one of `trees`, a map by folder, covers `folder`. None leads through
/// a link.
bool isInTrees(const auto &trees, const QString &folder) {
    const QFileInfo info(folder.chopped(1));
    return trees.contains(folder) ||
           (std::ranges::any_of(trees, [&](const auto &tree) { return folder.startsWith(tree.first); }) &&
            !info.isSymbolicLink() && !info.isJunction());
}

} // namespace lastcall::watch
