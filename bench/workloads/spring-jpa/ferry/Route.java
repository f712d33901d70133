package ferry;

import jakarta.persistence.Embeddable;

@Embeddable
public record Route(String origin, String destination) {}
