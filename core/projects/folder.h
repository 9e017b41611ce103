#pragma once

#include "core/config/node.h"

#include <QJsonObject>

#include <optional>

namespace lastcall::projects {

/// A folder of the project, as a detector sees it. A file that is there and cannot be used leaves a note, and reads as
/// nothing, like one that is not there.
class Folder {
public:
    /// `root` is absolute. `notes` must outlive this and every folder that comes of it.
    Folder(QString root, QStringList &notes) : m_root(std::move(root)), m_notes(&notes) {}

    /// From the project's folder: empty for that itself, ".." for the one above it.
    const QString &relative() const { return m_relative; }
    QString relative(const QString &file) const;
    QString path(const QString &file = {}) const;
    QString name() const;
    bool isRoot() const { return m_relative.isEmpty(); }

    Folder at(const QString &path) const;
    /// This folder and those above it up to the project's, the nearest first.
    QList<Folder> upToRoot() const;
    /// The way from this folder to a file, in a form that cannot be taken for a program on PATH or for an option.
    QString wayTo(const Folder &other, const QString &file) const;
    /// Less links, hidden folders, and those that hold dependencies or what is built.
    QList<Folder> children() const;
    /// The folders that a workspace's patterns name, such as `apps/*`, `libs/**` and `!apps/old`.
    QList<Folder> matching(const QStringList &patterns) const;

    bool has(const QString &file) const;
    QStringList files(const QStringList &wildcards) const;

    /// In any encoding that a stack file may have, with LF at the end of each line.
    QString text(const QString &file) const;
    std::optional<QJsonObject> json(const QString &file) const;
    std::optional<config::Node> yaml(const QString &file) const;
    void noteUnusable(const config::Diagnostic &problem) const;
    void note(const QString &sentence) const;

private:
    QList<Folder> descendants(int depth) const;

    QString m_root;
    QString m_relative;
    QStringList *m_notes;
};

} // namespace lastcall::projects
