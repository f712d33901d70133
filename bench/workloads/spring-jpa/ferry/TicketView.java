package ferry;

public record TicketView(String passenger, Route route, Price price) {}
