package ferry;

import jakarta.validation.constraints.NotBlank;

public record BookingForm(@NotBlank String name, Fare fare) {}
