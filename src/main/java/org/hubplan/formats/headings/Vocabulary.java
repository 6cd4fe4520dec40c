package org.hubplan.formats.headings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The words that headings are made of, each brought to one stem: {@code costs} and {@code Kosten} are {@code cost}, and
 * {@code fixedcosts} is {@code fixed} and {@code cost}.
 */
public final class Vocabulary {
    static final Set<String> MONEY = set("cost price fee tariff rent capex opex investment");
    static final Set<String> CURRENCY = set("eur usd gbp chf inr cny jpy brl cad aud");
    static final Set<String> PERIOD = set("year month week day period");
    public static final Set<String> CARRIAGE = set("transport shipping freight delivery haulage");
    public static final Set<String> DISTANCE = set("distance length km mile metre");
    public static final Set<String> TIME = set("time duration minute second hour latency");

    /** What a site is known by. */
    static final Set<String> LABEL = set("id code key number name");

    public static final Set<String> TERMINAL =
            set("terminal customer client subscriber user consumer retailer market demand");
    public static final Set<String> CONCENTRATOR = set(
            "concentrator hub facility warehouse depot plant factory dc centre exchange supplier supply candidate olt");

    /** Sites that can be at either end of a link. */
    public static final Set<String> PLACE =
            set("site node point location place region zone area district tract block city town"
                    + " village store shop school hospital station building cell tower cabinet server");

    /** A stem, then other words for it. Plurals in -s need not be listed. */
    private static final String VARIANTS = """
            cost kosten kost cout costo coste custo costi koszt expense
            price preis prix precio preco prezzo
            rent rental lease
            investment invest investition inversion investissement investimento
            fixed fix fixe fijo fixo fisso fissi vaste
            opening open apertura ouverture abertura eroffnung
            setup startup activation establishment
            build construction installation install instalacion instalacao bau
            variable var variabel
            operating operation operational betrieb
            transport transportation transporte trasporto
            shipping shipment ship
            freight fracht flete frete
            demand bedarf nachfrage demande demanda domanda vraag
            capacity capacities cap kapazitat kapazitaet capacite capacidad capacidade capacita capaciteit
            supply angebot oferta offre
            population pop inhabitant resident einwohner habitant habitante poblacion populacao
            household haushalte home premise dwelling
            quantity qty menge cantidad quantite quantidade
            distance dist distanz entfernung distancia distanza afstand
            length leng len lange longueur
            km kilometer kilometre
            metre meter
            mile mi
            time zeit fahrzeit temps tiempo tempo
            duration dauer duree duracion
            minute mins minuten minuto
            second sec
            hour hr
            year yearly annual annum yr jahr anual annuel
            month monthly
            week weekly
            day daily
            max maximum maximal
            min minimum minimal
            id identifier uid
            number no nr num
            lat latitude breitengrad latitud
            lon longitude lng long langengrad longitud
            coordinate coord koordinate koordinaten coordonnee coordenada
            geometry geom wkt wkb
            facility facilities
            factory factories
            city cities
            centre center
            warehouse wh lager almacen entrepot
            customer cust kunde kunden cliente
            utilisation utilization
            percent pct percentage
            eur euro
            usd dollar
            from origin source src start input
            to destination dest dst target end
            """;

    private static final String OTHERS =
            "total unit per running forecast capital travel drive road load traffic weight volume"
                    + " bandwidth geo gps position centroid shape x y";

    private static final int LONGEST_COMPOUND = 32;
    private static final Map<String, String> STEMS = stems();

    private Vocabulary() {}

    public static Set<String> set(String words) {
        return Set.of(words.split(" "));
    }

    private static Map<String, String> stems() {
        Map<String, String> stems = new HashMap<>();
        Stream.of(MONEY, CURRENCY, PERIOD, CARRIAGE, DISTANCE, TIME, LABEL, TERMINAL, CONCENTRATOR, PLACE, set(OTHERS))
                .flatMap(Set::stream)
                .forEach(word -> stems.put(word, word));
        VARIANTS.lines().map(line -> line.split(" ")).forEach(words -> {
            for (String word : words) {
                stems.put(word, words[0]);
            }
        });
        Map.copyOf(stems).forEach((word, stem) -> {
            if (word.length() > 2 || word.matches("id|dc|hr|km")) {
                stems.putIfAbsent(word + "s", stem);
            }
        });
        return stems;
    }

    /** A word in lower case as stems. It is split only where every part is known, so that "grid" holds no id. */
    static List<String> stemsOf(String word) {
        List<String> parts = new ArrayList<>();
        boolean known = word.length() <= LONGEST_COMPOUND && split(word, 0, parts, new boolean[word.length()]);
        return known ? parts : List.of(word);
    }

    private static boolean split(String word, int start, List<String> parts, boolean[] tried) {
        if (start == word.length()) {
            return true;
        }
        for (int end = word.length(); end > start && !tried[start]; end--) {
            String part = word.substring(start, end);
            String stem = STEMS.get(part);
            // Short words turn up by chance: "tomi" is no distance.
            if (stem != null && (part.length() > 2 || part.equals(word) || part.matches("id|km|dc|nr"))) {
                parts.add(stem);
                if (split(word, end, parts, tried)) {
                    return true;
                }
                parts.remove(parts.size() - 1);
            }
        }
        tried[start] = true;
        return false;
    }
}
