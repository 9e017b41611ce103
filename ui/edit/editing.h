#pragma once

#include <QString>

class QWidget;

namespace lastcall::ui {

class OpenStack;
class Workspace;

enum class EntryKind { Service, Hook };

/// The key under which a stack file keeps such entries.
const QString &sectionOf(EntryKind kind);

/// These lead the user through a change of the stack's file, and apply it by reload. For a file in another tool's
/// format they offer to convert it. With no name, a new entry is added.
void editEntry(QWidget *parent, OpenStack &stack, EntryKind kind, const QString &name);
void removeEntry(QWidget *parent, OpenStack &stack, EntryKind kind, const QString &name);

/// Adds a service that belongs to no project, and opens the stack that holds those.
void addPersonalService(QWidget *parent, Workspace &workspace);

} // namespace lastcall::ui
