package org.fiducia.core.formats.signal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.fiducia.core.formats.aecg.AecgReader;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.VoltageUnitNames;
import org.fiducia.core.formats.csv.CsvSignalReader;
import org.fiducia.core.formats.dicom.DicomReader;
import org.fiducia.core.formats.edf.EdfReader;
import org.fiducia.core.formats.muse.MuseReader;
import org.fiducia.core.formats.scp.ScpReader;
import org.fiducia.core.formats.sierra.SierraReader;
import org.fiducia.core.formats.table.TextFile;
import org.fiducia.core.formats.wfdb.WfdbReader;
import org.fiducia.core.formats.xml.XmlFile;

/**
 * A file's format, recognized by its first bytes. If a recording exists in two formats, the earlier constant is used.
 */
enum FileKind {
    WFDB,
    EDF,
    DICOM,
    SCP,
    AECG,
    MUSE,
    SIERRA,
    TABLE,
    OTHER;

    private static final Map<String, FileKind> BY_XML_ROOT =
            Map.of(AecgReader.ROOT, AECG, "RestingECG", MUSE, "restingecgdata", SIERRA);

    static FileKind of(Path file) throws IOException {
        var start = FileBytes.start(file);
        if (EdfReader.isEdf(start)) {
            return EDF;
        }
        if (DicomReader.isDicom(start)) {
            return DicomReader.isWaveform(start) ? DICOM : OTHER;
        }
        if (ScpReader.isScp(start)) {
            return SCP;
        }
        var text = TextFile.decode(start);
        var root = text.flatMap(XmlFile::rootName);
        if (root.isPresent()) {
            return BY_XML_ROOT.getOrDefault(root.get(), OTHER);
        }
        if (extension(file).equals("hea") || text.filter(WfdbReader::isHeader).isPresent()) {
            return WFDB;
        }
        return text.isPresent() || TextFile.isWorkbook(start) ? TABLE : OTHER;
    }

    /** The file's extension in lower case, without its dot. */
    static String extension(Path file) {
        var name = String.valueOf(file.getFileName());
        return name.substring(Math.min(name.length(), stem(file).length() + 1)).toLowerCase(Locale.ROOT);
    }

    /**
     * The file's name without its extension. A number is not an extension, since DICOM files have names such as
     * {@code 1.2.840.7}.
     */
    static String stem(Path file) {
        var name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 && !name.substring(dot + 1).matches("\\d+") ? name.substring(0, dot) : name;
    }

    boolean isRecording(Path file) throws IOException {
        return this == TABLE ? CsvSignalReader.isSignal(file) : this != OTHER;
    }

    StoredSignals open(Path file, SignalOptions options) throws IOException {
        var millivoltsPerUnit = options.unit()
                .map(unit -> VoltageUnitNames.millivoltsPer(unit.symbol()))
                .orElse(OptionalDouble.empty());
        return switch (this) {
            case WFDB -> WfdbReader.open(file);
            case EDF -> EdfReader.open(file, millivoltsPerUnit);
            case DICOM -> DicomReader.open(file);
            case SCP -> ScpReader.open(file);
            case AECG -> AecgReader.open(file);
            case MUSE -> MuseReader.open(file);
            case SIERRA -> SierraReader.open(file);
            case TABLE -> CsvSignalReader.open(file, options.rateHz(), millivoltsPerUnit, options.columns());
            case OTHER -> throw new FileFormatException(reasonNotARecording(file));
        };
    }

    /** Why a file of this kind is not a recording, as the end of a sentence. */
    String reasonNotARecording(Path file) {
        if (this == TABLE) {
            return "this is not a recording. A signal table has a column time_s and one for each lead";
        }
        return switch (extension(file)) {
            case "dat", "mat", "xyz" -> "a WFDB signal file cannot be read without its header, " + stem(file) + ".hea";
            default ->
                "this is not a recording in a format that Fiducia reads"
                        + " (WFDB, aECG, MUSE or Philips XML, EDF, DICOM, SCP-ECG, CSV)";
        };
    }
}
