package org.hubplan.networks;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.hubplan.formats.imports.NetworkWarnings;
import org.hubplan.model.InputError;
import org.hubplan.model.Network;

/**
 * The answer to storing a network.
 *
 * @param warnings likely mistakes that did not stop it from being stored
 */
public record AcceptedNetwork(@JsonUnwrapped StoredNetwork network, List<InputError> warnings) {
    static AcceptedNetwork of(StoredNetwork stored, Network network) {
        return new AcceptedNetwork(stored, NetworkWarnings.of(network));
    }
}
