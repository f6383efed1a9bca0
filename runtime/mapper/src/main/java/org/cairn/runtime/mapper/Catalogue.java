package org.cairn.runtime.mapper;

import java.util.List;
import java.util.Map;

/** The plug-ins that are installed at this moment. Unknown names and bad values throw {@link InputException}. */
public interface Catalogue {
    /** The id that the runtime's own options go under. */
    String MAPPER = "mapper";

    /** By role and id; of several versions, the one that would be used. */
    List<PluginInfo> plugins();

    /** The options of a plug-in or of {@link #MAPPER}. */
    List<OptionInfo> options(String id);

    /** Checks that each of the values is that of a known option, and within its range. */
    void check(String id, Map<String, String> values);
}
