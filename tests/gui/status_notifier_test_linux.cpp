#include "tests/gui/private_display_linux.h"
#include "tests/support/private_bus_linux.h"
#include "tests/support/suite.h"
#include "ui/platform/menu_markup.h"

#include <QDBusArgument>
#include <QDBusConnection>
#include <QDBusContext>
#include <QDBusMessage>
#include <QDBusVirtualObject>
#include <QRegularExpression>
#include <QScopeGuard>
#include <QTest>

namespace lastcall::test {

/// Stands in for a desktop's panel.
class StandInPanel : public QObject, public QDBusContext {
    Q_OBJECT
    Q_CLASSINFO("D-Bus Interface", "org.kde.StatusNotifierWatcher")
    Q_PROPERTY(bool IsStatusNotifierHostRegistered MEMBER hasHost)

public:
    bool hasHost = true;
    QString item;

public slots:
    void RegisterStatusNotifierItem(const QString & /*name*/) { item = message().service(); }
};

class StandInNotifications : public QObject {
    Q_OBJECT
    Q_CLASSINFO("D-Bus Interface", "org.freedesktop.Notifications")

public:
    QStringList shown;
    QStringList lastActions;

public slots:
    uint Notify(const QString & /*program*/, uint /*replaces*/, const QString & /*icon*/, const QString &title,
                const QString &body, const QStringList &actions, const QVariantMap & /*hints*/, int /*timeout*/) {
        shown.append(title + '\n' + body);
        lastActions = actions;
        return static_cast<uint>(shown.size());
    }
};

/// A watcher that has taken its name on the bus and is not ready: it keeps each question, unanswered.
class BusyPanel : public QDBusVirtualObject {
public:
    QList<QDBusMessage> questions;

    QString introspect(const QString & /*path*/) const override { return {}; }

    bool handleMessage(const QDBusMessage &message, const QDBusConnection & /*connection*/) override {
        // This is called on the bus's own thread.
        QMetaObject::invokeMethod(this, [this, message] { questions.append(message); });
        return true;
    }
};

class StatusNotifierTest : public QObject {
    Q_OBJECT

    /// Adds the ids of the enabled entries, by their labels with those of the menus above.
    static void readMenu(const QDBusArgument &node, const QString &above, QMap<QString, int> &entries) {
        int id = 0;
        QVariantMap properties;
        QVariantList children;
        node.beginStructure();
        node >> id >> properties >> children;
        node.endStructure();
        const QString path = id == 0 ? QString() : above + '/' + properties.value("label").toString();
        if (properties.value("enabled", true).toBool())
            entries.insert(path, id);
        for (const QVariant &child : std::as_const(children))
            readMenu(child.value<QDBusArgument>(), path, entries);
    }

    /// What a panel shows for the text of a QAction.
    static QString shownBy(ui::MenuMarkup panel, QString label) {
        if (const qsizetype first = label.indexOf('&'); first >= 0 && first + 1 < label.size())
            label[first] = '_';
        if (panel == ui::MenuMarkup::DBusMenu)
            return label.replace(QRegularExpression("_(_?)"), "\\1");
        const qsizetype removed = label.indexOf(QRegularExpression("_[^_]"));
        return removed < 0 ? label : label.remove(removed, 1);
    }

private slots:
    void eachKindOfPanelShowsANameAsItIs() {
        for (const QString name : {"db", "my_db", "a_b_c", "a__b", "_a", "a_", "a&b", "&a&&", "a_&_b&c", "a&b_c"}) {
            const QString label = name + " — Running";
            for (const ui::MenuMarkup panel : {ui::MenuMarkup::DBusMenu, ui::MenuMarkup::GnomeShell})
                QCOMPARE(shownBy(panel, ui::literalLabel(label, panel)), label);
        }
        QCOMPARE(ui::literalLabel("my_db&co", ui::MenuMarkup::Qt), "my_db&&co");
    }

    void aPanelThatIsNotReadyStillGetsTheIcon_data() {
        QTest::addColumn<bool>("answersLate");
        QTest::newRow("answers late") << true;
        QTest::newRow("answers with an error") << false;
    }

    void aPanelThatIsNotReadyStillGetsTheIcon() {
        QFETCH(const bool, answersLate);
        const PrivateBus bus;
        PrivateDisplay desk(heldPair());
        desk.environment().insert("DBUS_SESSION_BUS_ADDRESS", bus.address());
        BusyPanel busy;
        StandInPanel panel;
        QDBusConnection connection = QDBusConnection::connectToBus(bus.address(), "panel");
        const auto leave = qScopeGuard([] { QDBusConnection::disconnectFromBus("panel"); });
        QVERIFY(connection.registerVirtualObject("/StatusNotifierWatcher", &busy));
        QVERIFY(connection.registerService("org.kde.StatusNotifierWatcher"));
        const QProcess &app = desk.startApp({"--background"});
        QVERIFY(eventually([&] { return !busy.questions.isEmpty(); }));
        QVERIFY(!answersLate || desk.showsWindow(app));

        connection.unregisterObject("/StatusNotifierWatcher");
        QVERIFY(connection.registerObject("/StatusNotifierWatcher", &panel, QDBusConnection::ExportAllContents));
        const QDBusMessage question = busy.questions.last();
        connection.send(answersLate ? question.createReply(QVariant::fromValue(QDBusVariant(true)))
                                    : question.createErrorReply(QDBusError::UnknownObject, "not yet"));
        QVERIFY(eventually([&] { return !panel.item.isEmpty(); }));
    }

    void aLatePanelGetsTheIconItsMenuAndItsNotifications_data() {
        QTest::addColumn<bool>("gnome");
        QTest::addColumn<QString>("label");
        QTest::newRow("Plasma or Xfce") << false << "my__a_&b&c";
        QTest::newRow("GNOME") << true << "_my_a&b&c";
    }

    void aLatePanelGetsTheIconItsMenuAndItsNotifications() {
        QFETCH(const bool, gnome);
        QFETCH(const QString, label);
        const PrivateBus bus;
        PrivateDisplay desk("name: shop\nservices:\n  my_a&b&c: <web>\n  job: <job until=crash status=3>\n");
        desk.environment().insert("DBUS_SESSION_BUS_ADDRESS", bus.address());
        QProcess &app = desk.startApp({"--background", desk.file()});
        QVERIFY(desk.showsWindow(app));

        QDBusConnection connection = QDBusConnection::connectToBus(bus.address(), "panel");
        const auto leave = qScopeGuard([] { QDBusConnection::disconnectFromBus("panel"); });
        StandInPanel panel;
        StandInNotifications notifications;
        connection.registerObject("/org/freedesktop/Notifications", &notifications, QDBusConnection::ExportAllSlots);
        connection.registerObject("/StatusNotifierWatcher", &panel, QDBusConnection::ExportAllContents);
        QVERIFY(!gnome || connection.registerService("org.gnome.Shell"));
        QVERIFY(connection.registerService("org.freedesktop.Notifications"));
        QVERIFY(connection.registerService("org.kde.StatusNotifierWatcher"));
        QVERIFY(eventually([&] { return !panel.item.isEmpty(); }));

        const auto call = [&](const char *path, const char *interface, const char *method, const QVariantList &values) {
            QDBusMessage message = QDBusMessage::createMethodCall(panel.item, path, interface, method);
            message.setArguments(values);
            return connection.call(message, QDBus::BlockWithGui).arguments();
        };
        const auto choose = [&](const QString &path) {
            QMap<QString, int> entries;
            const bool offered = eventually([&] {
                const QVariantList layout =
                    call("/MenuBar", "com.canonical.dbusmenu", "GetLayout", {0, -1, QStringList()});
                if (layout.size() == 2)
                    readMenu(layout.last().value<QDBusArgument>(), {}, entries);
                return entries.contains(path);
            });
            call("/MenuBar", "com.canonical.dbusmenu", "Event",
                 {entries.value(path), "clicked", QVariant::fromValue(QDBusVariant(0)), 0U});
            return offered;
        };

        QVERIFY(desk.closeWindow(app));
        QVERIFY(desk.showsWindow(app, false));
        call("/StatusNotifierItem", "org.kde.StatusNotifierItem", "Activate", {0, 0});
        QVERIFY(desk.showsWindow(app));

        QVERIFY(desk.sees("web up"));
        QVERIFY(choose('/' + label + " — Running/Restart"));
        QVERIFY(desk.sees("web up", 2));

        desk.write("crash");
        QVERIFY(eventually([&] { return !notifications.shown.isEmpty(); }));
        QCOMPARE(notifications.lastActions.value(0), "default");
        QVERIFY(desk.closeWindow(app));
        QVERIFY(desk.showsWindow(app, false));
        const auto clickNotification = [&](uint id) {
            connection.send(QDBusMessage::createSignal("/org/freedesktop/Notifications",
                                                       "org.freedesktop.Notifications", "ActionInvoked")
                            << id << "default");
        };
        // The restart shows that the app has got past the click on another program's notification.
        clickNotification(99);
        QVERIFY(choose('/' + label + " — Running/Restart"));
        QVERIFY(desk.sees("web up", 3));
        QVERIFY(!desk.mainWindow(app).isValid());
        clickNotification(1);
        QVERIFY(desk.showsWindow(app));

        QVERIFY(choose("/shop — 1 of 2 running, 1 in trouble"));
        QVERIFY(choose("/Quit"));
        QCOMPARE(desk.exitStatusOf(app), 0);
        QCOMPARE(desk.events().last(), "web done");
        QCOMPARE(notifications.shown, QStringList{"“job” failed in shop\nExited with status 3"});
    }
};

LASTCALL_TEST(StatusNotifierTest, "status_notifier")

} // namespace lastcall::test

#include "status_notifier_test_linux.moc"
