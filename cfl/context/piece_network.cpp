#include "cfl/context/piece_network.h"

#include <algorithm>

namespace jpta::context {

SetId objects_of(ObjectSets& sets, const Pieces& pieces) {
  SetId all = kEmptySet;
  for (Piece piece : pieces) all = sets.unite(all, piece.objects);
  return all;
}

void PieceNetwork::add(PointId to, Piece piece) {
  Point& point = points[to];
  Pieces& value = point.value;
  if (!point.keeps_contexts) piece.context = kAnyContext;
  if (piece.context != kAnyContext && !value.empty() && value[0].context == kAnyContext) {
    piece.objects = sets_.subtract(piece.objects, value[0].objects);
  }
  if (piece.objects == kEmptySet) return;
  auto* place = std::lower_bound(value.begin(), value.end(), piece.context,
                                 [](Piece held, ContextId context) { return held.context < context; });
  if (place == value.end() || place->context != piece.context) {
    value.insert(place, piece);
  } else {
    SetId grown = sets_.unite(place->objects, piece.objects);
    if (std::exchange(place->objects, grown) == grown) return;
  }
  if (!std::exchange(point.is_queued, true)) (to < current_ ? now_ : later_).push(to);
}

LinkId PieceNetwork::connect(Link link) {
  LinkId id = id_at<LinkId>(links.size());
  link.next_out = std::exchange(points[link.from].first_out, id);
  if (link.to != kNone) link.next_in = std::exchange(points[link.to].first_in, id);
  return links.add(link);
}

std::pair<PointId, Pieces> PieceNetwork::take_news() {
  if (now_.empty()) std::swap(now_, later_);
  current_ = now_.top();
  now_.pop();
  Point& point = points[current_];
  point.is_queued = false;
  Pieces news;
  const Piece* sent = point.sent.begin();
  for (Piece piece : point.value) {
    if (sent != point.sent.end() && sent->context == piece.context) {
      piece.objects = sets_.subtract(piece.objects, (sent++)->objects);
    }
    if (piece.objects != kEmptySet) news.push_back(piece);
  }
  point.sent = point.value;
  return {current_, std::move(news)};
}

}  // namespace jpta::context
