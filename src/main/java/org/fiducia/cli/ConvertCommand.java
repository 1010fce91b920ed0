package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fiducia.core.formats.annotation.AnnotatedFolder;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "convert",
        description = "Converts a recording to CSV, WFDB, aECG or EDF, or annotations to a marks table.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            index = "0",
            paramLabel = "IN",
            description = "A recording: WFDB, aECG, MUSE or Philips XML, EDF, DICOM, SCP-ECG, or a table of samples.")
    private Path in;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "The file to write: .csv, .hea (WFDB), .xml (aECG) or .edf.")
    private Path out;

    @Mixin
    private ScaleOptions scale;

    @Option(
            names = "--annotators",
            paramLabel = "NAME",
            split = ",",
            description = "Writes the marks of these annotators instead of the signal: extensions of WFDB annotation"
                    + " files (q1c,q2c) or authors in aECG. IN may then be a folder, and OUT is a .csv.")
    private List<String> annotators = List.of();

    @Override
    public Integer call() throws IOException {
        if (annotators.isEmpty()) {
            convertSignal();
        } else {
            convertMarks();
        }
        return Fiducia.DONE;
    }

    private void convertSignal() throws IOException {
        if (SignalFormat.of(out).isEmpty()) {
            throw new ParameterException(command.commandLine(), out + ": OUT must end in .csv, .hea, .xml or .edf.");
        }
        var source = scale.open(in);
        var err = command.commandLine().getErr();
        source.warnings().forEach(warning -> err.println("Warning: " + warning));
        SignalFiles.write(source, out).forEach(warning -> err.println("Warning: " + warning));
    }

    private void convertMarks() throws IOException {
        if (!SignalFormat.of(out).equals(Optional.of(SignalFormat.CSV))) {
            throw new ParameterException(command.commandLine(), out + ": with --annotators, OUT must end in .csv.");
        }
        var marks = AnnotatedFolder.read(in, annotators);
        OutputFolder.write(out, List.of(in), marks.marksCsv());
        command.commandLine()
                .getErr()
                .println("Beats written: " + marks.beatsKept() + ". Left out, as only one annotator marked them: "
                        + marks.beatsLeftOut() + ".");
    }
}
