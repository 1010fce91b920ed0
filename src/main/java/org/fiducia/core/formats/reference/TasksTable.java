package org.fiducia.core.formats.reference;

import java.util.List;
import org.fiducia.core.delphi.Task;
import org.fiducia.core.formats.table.CsvOutput;

/** The marks that are owed, as {@code tasks.csv}. */
public final class TasksTable {
    private TasksTable() {}

    public static byte[] csv(List<Task> tasks) {
        return CsvOutput.bytes(
                List.of("record", "beat", "landmark", "round", "referee", "reason", "feedback"),
                tasks.stream().map(TasksTable::cells).toList());
    }

    private static List<Object> cells(Task task) {
        return List.of(
                task.beat().record(),
                task.beat().beat(),
                task.landmark().key(),
                task.round(),
                task.referee(),
                task.reason().key(),
                task.feedback().key());
    }
}
