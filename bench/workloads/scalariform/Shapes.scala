package shapes
import scala.collection.mutable.{Map=>Table,_}

/** Input for a formatter,
  * badly laid out on purpose. */
sealed trait Shape{def area:Double}
case class Circle(radius:Double=1.0) extends Shape{def area=math.Pi*radius*radius}
case class Box(width:Double,
height:Double) extends Shape with Serializable{
override def area:Double={width*height} // no rounding
}

object Shapes{
type Named[+A]=(String,A)
implicit val byArea:Ordering[Shape]=Ordering.by(_.area)
@inline private[shapes] def largest[A<:Shape](all:A*)(implicit order:Ordering[Shape]):Option[A]=
if(all.isEmpty) None else Some(all.max(order))

def describe(shape:Any)=shape match{
case Circle(r) if r>10=>s"a wide circle of ${r*2}"
case box@Box(_,_)=> <box area={box.area.toString}>flat</box>
case first::_ =>"list"
case _=>"""unknown"""
}

def main(arguments:Array[String]):Unit={
val boxes=for{w<-1 to 3;h<-1 to w
if w!=h}yield Box(w,h)
var left=boxes.size
while(left>0){left-=1}
try{boxes.map{b=>b.area}.foreach(println)}catch{case e:Exception=>throw new Error(e)}finally{println()}
}
}
