#pragma once

#include <QCoreApplication>
#include <QPointer>
#include <QThreadPool>

namespace lastcall::ui {

/// Runs `work` on another thread, and then hands its result to `done` on the GUI thread, if `context` still exists.
template <typename Work, typename Done>
void inBackground(QObject *context, Work work, Done done) {
    // The application outlives its thread pool, and the guard is only ever looked at on the GUI thread.
    QThreadPool::globalInstance()->start([application = QCoreApplication::instance(), guard = QPointer(context),
                                          work = std::move(work), done = std::move(done)] {
        QMetaObject::invokeMethod(application, [guard, done, result = work()] {
            if (guard)
                done(result);
        });
    });
}

} // namespace lastcall::ui
