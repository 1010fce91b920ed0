package org.fiducia.core.delphi;

import java.util.AbstractList;
import java.util.RandomAccess;
import org.fiducia.core.ecg.Landmark;

/** Round 1's tasks for one landmark. They are created on demand, since a large study has millions. */
final class FirstRoundTasks extends AbstractList<Task> implements RandomAccess {
    private final BeatMarks beat;
    private final Landmark landmark;

    FirstRoundTasks(BeatMarks beat, Landmark landmark) {
        this.beat = beat;
        this.landmark = landmark;
    }

    @Override
    public Task get(int index) {
        return new Task(beat.id(), landmark, 1, beat.panel().get(index), Task.Reason.FIRST, FeedbackKind.NONE);
    }

    @Override
    public int size() {
        return beat.panel().size();
    }
}
