#pragma once

#include <QString>

class QWidget;

namespace lastcall::ui {

class OpenStack;
class Workspace;

enum class EntryKind { Service, Hook, Group };

/// An entry is one service, hook or group in a stack file. This gives the key that entries of a kind are listed under.
const QString &sectionOf(EntryKind kind);

/// These open a dialog, write the user's change to the stack's file, and reload the stack. If the file is in another
/// tool's format, they offer to convert it first. With no name, editEntry() adds a new entry.
void editEntry(QWidget *parent, OpenStack &stack, EntryKind kind, const QString &name);
void removeEntry(QWidget *parent, OpenStack &stack, EntryKind kind, const QString &name);

/// Adds a service to "My services", the stack for services that belong to no project, and opens that stack.
void addPersonalService(QWidget *parent, Workspace &workspace);

} // namespace lastcall::ui
