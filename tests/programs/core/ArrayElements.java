package core;

/** All elements of an array are one place, which takes only what the array's type allows. */
public class ArrayElements {
  static class Coin {}

  static Object first(Object... items) {
    return items[0];
  }

  public static void main(String[] args) {
    Object[] shelf = new Object[2];
    Object[] drawer = new Object[2];
    shelf[0] = new Object(); // @alloc book
    shelf[1] = new Object(); // @alloc vase
    drawer[0] = new Object(); // @alloc sock
    Object fromShelf = shelf[args.length]; // @points-to fromShelf: book vase @points-to drawer[]: sock

    Object[][] grid = new Object[2][2]; // @alloc grid: Object[][] @alloc row: Object[]
    Object[] line = grid[0]; // @points-to line: row @points-to grid: grid
    line[1] = new Object(); // @alloc pawn
    Object square = grid[0][1]; // @points-to square: pawn

    Object coin = new Coin(); // @alloc coin
    Object[] purse = new Coin[1];
    purse[0] = args.length == 0 ? coin : fromShelf;
    Object spent = purse[0]; // @points-to spent: coin

    Object[] either = args.length == 0 ? new Object[1] : new Object[0];
    Object[] empty = new Object[0];
    (args.length == 0 ? either : empty)[0] = coin;
    Object[] stillEmpty = empty; // @points-to stillEmpty[]: @points-to either[]: coin

    Object spread = first(coin); // @points-to spread: coin
  }
}
