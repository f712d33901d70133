package library;

public record Loan(Book book, String reader, long since) {}
