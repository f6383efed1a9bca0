package org.cairn.runtime.mapper.catalogue;

import java.io.IOException;
import java.net.URL;
import java.util.Collection;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.felix.metatype.AD;
import org.apache.felix.metatype.Designate;
import org.apache.felix.metatype.MetaData;
import org.apache.felix.metatype.MetaDataReader;
import org.apache.felix.metatype.OCD;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.OptionInfo;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeService;

/** Reads a bundle's Metatype documents with Felix's parser, since the standard service does not give out ranges. */
final class Metatype {
    private Metatype() {}

    static List<OptionInfo> optionsOf(Bundle bundle, String id) {
        Enumeration<URL> documents = bundle.findEntries(MetaTypeService.METATYPE_DOCUMENTS_LOCATION, "*", false);
        while (documents != null && documents.hasMoreElements()) {
            MetaData data = parse(documents.nextElement());
            for (Designate designate : each(data == null ? null : data.getDesignates(), Designate.class)) {
                if (data != null && ("cairn." + id).equals(designate.getPid())) {
                    OCD definition = (OCD) data.getObjectClassDefinitions()
                            .get(designate.getObject().getOcdRef());
                    Map<?, ?> attributes = definition == null ? null : definition.getAttributeDefinitions();
                    return each(attributes == null ? null : attributes.values(), AD.class).stream()
                            .map(Metatype::option)
                            .toList();
                }
            }
        }
        return List.of();
    }

    private static @Nullable MetaData parse(URL document) {
        try {
            return new MetaDataReader().parse(document);
        } catch (IOException e) {
            throw new InputException(document.getPath(), "the options cannot be read", "Rebuild the bundle.", e);
        }
    }

    private static OptionInfo option(AD attribute) {
        OptionInfo.Type type = switch (attribute.getType()) {
            case AttributeDefinition.BOOLEAN -> OptionInfo.Type.BOOLEAN;
            case AttributeDefinition.INTEGER, AttributeDefinition.LONG -> OptionInfo.Type.INTEGER;
            case AttributeDefinition.FLOAT, AttributeDefinition.DOUBLE -> OptionInfo.Type.NUMBER;
            default -> OptionInfo.Type.TEXT;
        };
        String[] defaults = attribute.getDefaultValue();
        String[] choices = attribute.getOptionValues();
        return new OptionInfo(
                attribute.getID(),
                type,
                defaults == null ? "" : String.join(",", defaults),
                attribute.getMin(),
                attribute.getMax(),
                choices == null ? List.of() : List.of(choices),
                Objects.requireNonNullElse(attribute.getDescription(), ""));
    }

    private static <T> List<T> each(@Nullable Collection<?> untyped, Class<T> type) {
        return untyped == null ? List.of() : untyped.stream().map(type::cast).toList();
    }
}
