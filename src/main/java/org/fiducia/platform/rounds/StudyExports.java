package org.fiducia.platform.rounds;

import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.reference.TasksTable;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.studies.StudyAccess;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** Exports a study's marks, settings and tasks, for its coordinators. With the marks and the settings, {@code consensus} gives its release. */
@Service
@Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
public class StudyExports {
    private final StudyAccess access;
    private final StudyMarksReader reader;

    StudyExports(StudyAccess access, StudyMarksReader reader) {
        this.access = access;
        this.reader = reader;
    }

    public NamedFile marks(Actor actor, long studyId) {
        return new NamedFile("marks.csv", MarksTable.csv(read(actor, studyId).beats()));
    }

    public NamedFile settings(Actor actor, long studyId) {
        var marks = read(actor, studyId);
        return new NamedFile(
                "settings.json", marks.settingsFile(marks.consensus()).json());
    }

    /** What is owed in the rounds that have opened, to pass on to referees who mark elsewhere. */
    public NamedFile tasks(Actor actor, long studyId) {
        return new NamedFile("tasks.csv", TasksTable.csv(read(actor, studyId).owed()));
    }

    /** The marks as they are now, under the published names. */
    public StudyMarks read(Actor actor, long studyId) {
        return reader.asPublished(access.asCoordinator(actor, studyId), BeatSelection.ALL);
    }
}
