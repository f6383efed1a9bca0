#set($Role = $role.substring(0, 1).toUpperCase() + $role.substring(1))
package ${package};

#if($role != "sensor" && $role != "filter")
import java.util.Set;
#end
import org.cairn.api.plugin.Context;
#if($role == "backend")
import org.cairn.api.plugin.GraphFeature;
#elseif($role == "sensor")
import org.cairn.api.plugin.Source;
#elseif($role != "filter")
import org.cairn.api.plugin.Need;
#end
import org.cairn.api.plugin.${Role};
import org.cairn.api.plugin.${Role}Plugin;
import org.osgi.service.component.annotations.Component;

/** Offers the plug-in to Cairn. It holds no state: Cairn may open several workers at once. */
@Component
public final class ExamplePlugin implements ${Role}Plugin {
    static final String ID = "${pluginId}";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return Example.DESCRIPTION;
    }

#if($role == "sensor")
    @Override
    public boolean recognises(Source source) {
        return source.address().filter(address -> ID.equals(address.getScheme())).isPresent();
    }

#elseif($role == "backend")
    @Override
    public Set<GraphFeature> features() {
        return Set.of(
                GraphFeature.FIXED_NODES, GraphFeature.PRIORS, GraphFeature.LANDMARKS, GraphFeature.JOINT_CONSTRAINTS);
    }

#elseif($role != "filter")
    @Override
    public Set<Need> needs() {
        return Set.of(Need.LASER);
    }

#end
    @Override
    public ${Role} open(Context context) {
        return new Example(context);
    }
}
