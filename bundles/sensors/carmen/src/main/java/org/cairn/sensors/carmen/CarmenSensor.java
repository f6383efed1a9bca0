package org.cairn.sensors.carmen;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.text.Failures;
import org.cairn.lib.text.TextParts;
import org.cairn.lib.text.TextReader;
import org.jspecify.annotations.Nullable;

/** Delivers a log's messages in the order of the file, which is their true order whatever their stamps say. */
final class CarmenSensor implements Sensor {
    private static final int MAX_UNKNOWN_TAGS = 20;

    private final CarmenOptions.Scanners choice;
    private final Consumer<String> information;
    private final Consumer<String> warnings;
    private final Messages messages;
    private final Set<String> unknownTags = new HashSet<>();
    private @Nullable TextParts rows;
    private Survey survey = new Survey();

    CarmenSensor(CarmenOptions options, Consumer<String> information, Consumer<String> warnings) {
        choice = options.scanners();
        this.information = information;
        this.warnings = warnings;
        messages = new Messages(warnings);
    }

    @Override
    public void start(Source source) throws IOException {
        start(List.of(source));
    }

    @Override
    public void start(List<Source> parts) throws IOException {
        Source source = parts.get(0);
        survey = Survey.of(parts);
        if (survey.odometryIsPadding()) {
            information.accept(source.name() + ": the odometry never changes, so the log is mapped without it.");
        }
        if (choice == CarmenOptions.Scanners.AUTO && survey.hasLaser() && survey.hasSonar()) {
            information.accept(source.name() + ": reading the laser alone; --set carmen.scanners=all adds the sonar.");
        }
        rows = new TextParts(parts, warnings);
    }

    @Override
    public @Nullable Reading read() throws IOException {
        TextParts log = Objects.requireNonNull(rows, "The sensor has not been started");
        for (TextReader row = log.nextRow(); row != null; row = log.nextRow()) {
            Tag tag = Tag.of(row);
            try {
                Reading reading = tag == null ? skipUnknown(row) : deliverable(tag, messages.parse(tag, row));
                if (reading != null) {
                    return reading;
                }
            } catch (InputException failure) {
                if (!row.isTitle()) {
                    row.forgiveIfCutShort(failure);
                    if (tag != null && tag.isScan() && isWanted(tag)) {
                        return new Reading.Dropped("cut_short");
                    }
                }
            }
        }
        return null;
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public void close() {
        if (rows != null) {
            rows.close();
        }
    }

    private @Nullable Reading deliverable(Tag tag, @Nullable Reading reading) {
        if (tag.isScan() && !isWanted(tag)) {
            return null;
        }
        if (survey.odometryIsPadding() && reading instanceof Reading.Ranges ranges) {
            return new Reading.Ranges(ranges.stamp(), ranges.sweep(), null);
        }
        return survey.odometryIsPadding() && tag == Tag.ODOM ? null : reading;
    }

    private boolean isWanted(Tag tag) {
        return survey.prefers(tag)
                && switch (choice) {
                    case AUTO -> tag != Tag.SONAR || !survey.hasLaser();
                    case FRONT -> tag.scanner.equals(Tag.FRONT);
                    case REAR -> tag.scanner.equals(Tag.REAR);
                    case SONAR -> tag == Tag.SONAR;
                    case ALL -> true;
                };
    }

    private @Nullable Reading skipUnknown(TextReader row) {
        if (Tag.isShapedLikeMessage(row)) {
            if (unknownTags.size() < MAX_UNKNOWN_TAGS && unknownTags.add(row.text(0))) {
                warnings.accept(row.place() + ": " + row.text(0) + " messages are not read, here or further on.");
            }
        } else if (!row.isFirstRow() && !Tag.isForeign(row)) {
            throw row.error(
                    Failures.quote(row.text(0)) + " begins no CARMEN message",
                    "Correct or remove the line, or put # before it if it is a comment.");
        }
        return null;
    }
}
