#pragma once

#include "core/projects/survey.h"

namespace lastcall::projects {

/// Knows one kind of project.
struct Detector {
    QString title;
    QStringList marks; ///< Wildcards for the files that give it away, the preferred one first.
    /// Called for each folder that has such a file and is not covered, with the first that it has.
    void (*detect)(Survey &survey, const Folder &folder, const QString &mark);
};

/// Those that may cover the others come first.
const QList<Detector> &detectors();

void detectCargo(Survey &survey, const Folder &folder, const QString &mark);
void detectCompose(Survey &survey, const Folder &folder, const QString &mark);
void detectDjango(Survey &survey, const Folder &folder, const QString &mark);
void detectDotnet(Survey &survey, const Folder &folder, const QString &mark);
void detectGo(Survey &survey, const Folder &folder, const QString &mark);
void detectGradle(Survey &survey, const Folder &folder, const QString &mark);
void detectLaravel(Survey &survey, const Folder &folder, const QString &mark);
void detectMaven(Survey &survey, const Folder &folder, const QString &mark);
void detectNode(Survey &survey, const Folder &folder, const QString &mark);
void detectProcfile(Survey &survey, const Folder &folder, const QString &mark);
void detectRails(Survey &survey, const Folder &folder, const QString &mark);

/// Of a project with several programs, whether the one of this name is likely to be kept running.
bool soundsLikeAService(const QString &name);

} // namespace lastcall::projects
